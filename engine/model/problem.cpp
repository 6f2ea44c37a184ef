#include "engine/model/problem.h"

#include "engine/model/library_edits.h"
#include "engine/model/parameters.h"

#include <fmt/format.h>

namespace timbrel {

std::string describeItem(ItemKind kind, std::size_t index, std::string_view name)
{
    const std::string item = fmt::format("{}[{}]", nameOf(kind).key, index);
    return name.empty() ? item : fmt::format("{} \"{}\"", item, name);
}

std::string describe(const Library& library, const Problem& problem)
{
    const auto index = static_cast<std::size_t>(problem.place.index);
    const std::string name =
        withItems(library, problem.place.kind, [&](const auto& items) { return items.at(index).name; });
    return fmt::format("{}: {}", describeItem(problem.place.kind, index, name), problem.message);
}

} // namespace timbrel
