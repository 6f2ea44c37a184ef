#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <vector>

/// Builds MIDI files for tests.
namespace timbrel::test {

class MidiTrack {
public:
    MidiTrack& add(std::uint32_t deltaTicks, std::initializer_list<int> event)
    {
        for (int shift = 21; shift > 0; shift -= 7)
            if (deltaTicks >> shift != 0)
                bytes_ += static_cast<char>(0x80 | deltaTicks >> shift);
        bytes_ += static_cast<char>(deltaTicks & 0x7F);
        bytes_.append(event.begin(), event.end());
        return *this;
    }
    MidiTrack& tempo(std::uint32_t deltaTicks, int microseconds)
    {
        return add(deltaTicks, {0xFF, 0x51, 3, microseconds >> 16, microseconds >> 8, microseconds});
    }
    MidiTrack& end(std::uint32_t deltaTicks = 0) { return add(deltaTicks, {0xFF, 0x2F, 0}); }

    const std::string& bytes() const { return bytes_; }

private:
    std::string bytes_;
};

inline std::string midiFile(const std::vector<MidiTrack>& tracks, int format = 1, int division = 480)
{
    const auto word = [](std::size_t value) {
        return std::string{static_cast<char>(value >> 8), static_cast<char>(value)};
    };
    std::string file = "MThd" + word(0) + word(6) + word(format) + word(tracks.size()) + word(division);
    for (const MidiTrack& track : tracks)
        file += "MTrk" + word(track.bytes().size() >> 16) + word(track.bytes().size()) + track.bytes();
    return file;
}

} // namespace timbrel::test
