#include "engine/render/song_fit.h"

#include "engine/model/counted.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bitset>
#include <set>

namespace timbrel::render {
namespace {

constexpr int kDrumChannel = 9;

bool announcesMpe(const Song& song)
{
    constexpr int zoneParameter = 6;
    std::array<int, kMidiChannelCount> parameters{};
    for (const auto& [seconds, message] : song.events) {
        int& parameter = parameters[message.channel()];
        if (message.isControl(cc::kRpnMsb))
            parameter = 128 * message.data2 + parameter % 128;
        else if (message.isControl(cc::kRpnLsb))
            parameter = parameter / 128 * 128 + message.data2;
        else if (message.isControl(cc::kDataMsb) && parameter == zoneParameter && message.data2 > 0)
            return true;
    }
    return false;
}

std::vector<std::string> fitToOnePatch(Song& song, EngineKind engine)
{
    const bool hasDrumChannel = !announcesMpe(song);
    std::bitset<kMidiChannelCount> playing;
    std::size_t drumNotes = 0;
    std::size_t notesOffTheKeyboard = 0;
    std::erase_if(song.events, [&](const SongEvent& event) {
        const MidiMessage message = event.message;
        const bool isDrum = hasDrumChannel && message.channel() == kDrumChannel;
        if (message.isNoteOn() && isDrum) {
            ++drumNotes;
        } else if (message.isNoteOn()) {
            playing.set(message.channel());
            notesOffTheKeyboard +=
                message.data1 < kModuleLowestKey || message.data1 > kModuleHighestKey ? 1 : 0;
        }
        return isDrum || message.kind() == MidiKind::ProgramChange;
    });

    std::vector<std::string> notes;
    if (drumNotes > 0)
        notes.push_back(
            fmt::format("channel 10 (drums) is left out: {}", counted(drumNotes, "note", "notes")));
    if (engine == EngineKind::Module && playing.count() > 1)
        notes.push_back(fmt::format(
            "the Module engine merges this song's {} channels into one; the Studio engine keeps them apart",
            playing.count()));
    if (engine == EngineKind::Module && notesOffTheKeyboard > 0)
        notes.push_back(fmt::format("the module's 88 keys leave out {}; the Studio engine has all 128",
                                    counted(notesOffTheKeyboard, "note", "notes")));
    return notes;
}

std::vector<std::string> unplayedChannels(const Song& song, const Performance& performance)
{
    std::set<int> channels;
    for (const auto& [seconds, message] : song.events) {
        const bool hasPart = message.channel() < std::ssize(performance.parts) &&
                             !performance.parts[message.channel()].patch.empty();
        if (message.isNoteOn() && !hasPart)
            channels.insert(message.channel() + 1);
    }
    if (channels.empty() || performance.keyboardRouting)
        return {};
    return {fmt::format("the performance \"{}\" has no part for the notes on channel{} {}", performance.name,
                        channels.size() == 1 ? "" : "s", fmt::join(channels, ", "))};
}

} // namespace

std::vector<std::string> fitSong(Song& song, const Sound& sound, EngineKind engine)
{
    return sound.isSinglePatch() ? fitToOnePatch(song, engine)
                                 : unplayedChannels(song, sound.performances.at(sound.performance));
}

} // namespace timbrel::render
