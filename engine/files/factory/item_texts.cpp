#include "engine/files/factory/item_texts.h"

namespace timbrel::files {

std::vector<ItemText> itemTextsOf(std::string_view library)
{
    constexpr std::string_view kListStart = "\n  \"";
    constexpr std::string_view kItemStart = "\n    {\n      \"name\": \"";
    constexpr std::string_view kItemEnd = "\n    }";
    const auto untilQuote = [](std::string_view text) { return text.substr(0, text.find('"')); };

    std::vector<ItemText> items;
    std::string_view list;
    for (std::size_t at = library.find('\n'); at != std::string_view::npos; at = library.find('\n', at + 1)) {
        const std::string_view rest = library.substr(at);
        if (rest.starts_with(kListStart)) {
            list = untilQuote(rest.substr(kListStart.size()));
        } else if (rest.starts_with(kItemStart)) {
            const std::string_view text = rest.substr(0, rest.find(kItemEnd) + kItemEnd.size());
            items.push_back({list, untilQuote(rest.substr(kItemStart.size())), text});
            at += text.size() - 1;
        }
    }
    return items;
}

} // namespace timbrel::files
