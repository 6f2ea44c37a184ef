#pragma once

// For the tests of the Module engine and of all that talks to it.

#include "engine/model/song.h"
#include "engine/module/module.h"

#include <filesystem>
#include <map>

namespace timbrel::test {

using Frames = std::vector<module::Frame>;

/// The ROM of the golden cases: docs/module/sample-rom.md.
const module::Rom& testRom();

void sendMidi(module::Module& module, MidiMessage message);
Frames renderFrames(module::Module& module, std::size_t count);

/// As `render --native --tail 0` does, but in blocks of at most `blockFrames`.
Frames playSong(module::Module& module, const Song& song, std::size_t blockFrames = 4096);

/// The rows of a table with tabs between its cells, by the headings of its first row.
std::vector<std::map<std::string, std::string>> readTsv(const std::filesystem::path& path);

} // namespace timbrel::test
