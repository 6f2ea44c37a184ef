#include "engine/render/song_fit.h"

#include "engine/model/counted.h"
#include "engine/model/drum_parts.h"
#include "engine/render/general_midi.h"
#include "engine/render/repeated_notes.h"
#include "engine/render/song_ports.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <bitset>
#include <set>

namespace timbrel::render {
namespace {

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

void leaveOutDrums(Song& song, std::vector<std::string>& notes)
{
    DrumParts drums;
    std::set<int> channels;
    std::size_t count = 0;
    HeldKeys played;
    std::erase_if(song.events, [&](const SongEvent& event) {
        const MidiMessage message = event.message;
        drums.follow(message);
        // A channel may turn to drums under a note, which still has to end.
        const bool endsNote = message.isNoteOff() && played.isDown(message.channel(), message.data1);
        const bool liftsPedal =
            (message.isControl(cc::kSustain) || message.isControl(cc::kSostenuto)) && message.data2 < 64;
        if (message.isSetting() || endsNote || liftsPedal || !drums.has(message.channel())) {
            played.follow(message);
            return false;
        }
        if (message.isNoteOn()) {
            ++count;
            channels.insert(message.channel() + 1);
        }
        return true;
    });
    if (count > 0)
        notes.push_back(fmt::format("channel{} {} (drums) {} left out: {}", channels.size() == 1 ? "" : "s",
                                    fmt::join(channels, ", "), channels.size() == 1 ? "is" : "are",
                                    counted(count, "note", "notes")));
}

void fitToOnePatch(Song& song, const Setup& setup, Audience audience, std::vector<std::string>& notes)
{
    if (setup.stage.mpeZone == MpeZone::Off && !announcesMpe(song)) {
        if (looksLikeGeneralMidi(song))
            notes.push_back(fmt::format(
                "this looks like a General MIDI song: {} plays it with its own instruments and drums",
                audience.atCommandLine ? "--gm" : "General MIDI in the Play menu"));
        leaveOutDrums(song, notes);
    }
    std::bitset<kMidiChannelCount> playing;
    const std::size_t programCount = std::erase_if(song.events, [&](const SongEvent& event) {
        const MidiMessage message = event.message;
        if (message.isNoteOn())
            playing.set(message.channel());
        return message.kind() == MidiKind::ProgramChange;
    });
    if (setup.engine == EngineKind::Module && playing.count() > 1)
        notes.push_back(fmt::format(
            "the Module engine merges this song's {} channels into one; the Studio engine keeps them apart",
            playing.count()));
    if (programCount > 0)
        notes.emplace_back(
            "program changes are ignored, since one patch plays the whole song; a PatchSet follows them");
}

bool isSynced(const Instrument& instrument)
{
    const auto lfoIsSynced = [](const ModLfo& lfo) { return lfo.sync != NoteValue::Free; };
    const auto delayIsSynced = [](const Effect& effect) {
        return effect.type == EffectType::Delay && effect.values[DelayParam::Sync] > 0;
    };
    return std::ranges::any_of(instrument.patch.modLfos, lfoIsSynced) ||
           std::ranges::any_of(instrument.patch.effects, delayIsSynced);
}

/// What the reader released at the end is not all, once the order has changed.
void releaseAtEnd(Song& song, HeldKeys& held)
{
    held.releaseAll([&](MidiMessage message) { song.events.push_back({song.seconds, message}); });
}

} // namespace

std::vector<std::string> fitSong(Song& song, const Setup& setup, Audience audience)
{
    std::vector<std::string> notes;
    if (const int sharing = mergePorts(song, setup.sound.isSinglePatch() || setup.sound.isGeneralMidi);
        sharing > 0)
        notes.push_back(
            fmt::format("this song's MIDI ports are merged, so {} controllers with another port's",
                        counted(sharing, "channel shares", "channels share")));
    // A clocked Sieve alone keeps to the Stage's tempo, so that format 1 patches render as they did.
    if (std::ranges::none_of(setup.sound.instruments, isSynced))
        std::erase_if(song.events,
                      [](const SongEvent& event) { return event.message.sets(MidiSetting::Tempo); });
    HeldKeys held;
    putEndsBeforeRepeats(std::span(song.events), &SongEvent::seconds, held);
    releaseAtEnd(song, held);
    // Each round of a loop starts as the first did.
    if (setup.sound.isGeneralMidi)
        song.events.insert(song.events.begin(), {0, MidiMessage::reset()});
    else if (setup.sound.isSinglePatch())
        fitToOnePatch(song, setup, audience, notes);

    const auto ignored = std::make_unique<IgnoredMidi>(audience);
    ignored->setSound(setup.sound, setup.engine);
    ignored->setMpeZone(setup.stage.mpeZone);
    for (const SongEvent& event : song.events)
        ignored->follow(event.message);
    for (std::string& notice : ignored->takeNotices())
        notes.push_back(std::move(notice));
    return notes;
}

} // namespace timbrel::render
