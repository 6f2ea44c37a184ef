#pragma once

#include "editor/page/page.h"

namespace timbrel::editor {

/// Studio's filter for each voice, and its envelope.
class FilterPage : public Page {
public:
    explicit FilterPage(Context& context);

    bool reveal(const Place& place) override;
};

} // namespace timbrel::editor
