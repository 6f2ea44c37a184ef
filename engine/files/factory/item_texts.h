#pragma once

#include <string_view>
#include <vector>

namespace timbrel::files {

/// Where one item stands in the text of a library.
struct ItemText {
    std::string_view list; ///< Its list's key, such as "patches".
    std::string_view name;
    std::string_view text; ///< A JSON object.
};

/// Finds the items by their indentation, without parsing them. So it is only for the factory's files, which
/// are laid out as Timbrel writes them and have no escapes in their names.
std::vector<ItemText> itemTextsOf(std::string_view library);

} // namespace timbrel::files
