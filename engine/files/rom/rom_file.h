#pragma once

#include "engine/module/rom.h"

#include <filesystem>
#include <memory>
#include <string_view>

namespace timbrel::files {

/// Reads a ROM file, or the originals out of an owner's Tone Processor firmware, whichever the content is.
/// Throws Error. See docs/module/sample-rom.md.
std::shared_ptr<const module::Rom> loadRom(const std::filesystem::path& path);

/// The words at the places where firmware 16 has its recordings, from Intel HEX. Throws Error with the
/// line at fault. It does not tell one firmware from another: loadRom() does.
std::unique_ptr<module::Rom> romFromHex(std::string_view text);

} // namespace timbrel::files
