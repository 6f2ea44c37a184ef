#pragma once

#include "editor/page/page.h"

namespace timbrel::editor {

struct PageEntry {
    std::string_view title;
    Page* (*make)(Context&);
    std::string_view source{}; ///< Shown only for patches of this source. Empty for all.
    std::string_view otherSource{};
    bool needsDevices = false; ///< Then a plug-in goes without it.
};

/// The window's tabs, from left to right.
std::vector<PageEntry> pageList();

} // namespace timbrel::editor
