#pragma once

#include <string>
#include <string_view>

namespace timbrel {

/// "1 note", "2 notes".
inline std::string counted(std::size_t count, std::string_view one, std::string_view many)
{
    return std::to_string(count).append(" ").append(count == 1 ? one : many);
}

} // namespace timbrel
