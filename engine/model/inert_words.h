#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

namespace timbrel {

/// Wire words that the module stores and never uses, in named groups. They are kept only so that an
/// imported patch is sent word for word. engine/link names the groups, and fills in any that is missing.
using InertWords = std::map<std::string, std::vector<std::uint16_t>, std::less<>>;

} // namespace timbrel
