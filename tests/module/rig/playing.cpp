#include "tests/module/rig/playing.h"

#include "tests/support/paths.h"

#include <algorithm>
#include <cmath>
#include <sstream>

namespace timbrel::test {

const module::Rom& testRom()
{
    static const module::Rom rom = [] {
        module::Rom filled;
        std::uint32_t x = 0x12345678;
        for (std::int16_t& word : filled.words) {
            x ^= x << 13;
            x ^= x >> 17;
            x ^= x << 5;
            word = static_cast<std::int16_t>(x >> 16);
        }
        return filled;
    }();
    return rom;
}

void sendMidi(module::Module& module, MidiMessage message)
{
    module.handleMidi(message.status, message.data1, message.data2);
}

Frames renderFrames(module::Module& module, std::size_t count)
{
    Frames frames(count);
    module.render(frames);
    return frames;
}

Frames playSong(module::Module& module, const Song& song, std::size_t blockFrames)
{
    Frames frames(std::lround(song.seconds * module::kRateHz));
    std::size_t done = 0;
    const auto renderTo = [&](std::size_t end) {
        for (std::size_t count = 0; done < end; done += count) {
            count = std::min(blockFrames, end - done);
            module.render(std::span(frames).subspan(done, count));
        }
    };
    for (const SongEvent& event : song.events) {
        renderTo(std::min<std::size_t>(std::lround(event.seconds * module::kRateHz), frames.size()));
        sendMidi(module, event.message);
    }
    renderTo(frames.size());
    return frames;
}

std::vector<std::map<std::string, std::string>> readTsv(const std::filesystem::path& path)
{
    std::istringstream text(textOf(path));
    std::string headingLine;
    std::getline(text, headingLine);
    std::vector<std::map<std::string, std::string>> rows;
    for (std::string line; std::getline(text, line);) {
        std::istringstream headings(headingLine);
        std::istringstream cells(line);
        auto& row = rows.emplace_back();
        for (std::string heading; std::getline(headings, heading, '\t');)
            std::getline(cells, row[heading], '\t');
    }
    return rows;
}

} // namespace timbrel::test
