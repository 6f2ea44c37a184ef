#pragma once

#include "engine/model/midi.h"
#include "engine/model/sound.h"

#include <span>

namespace timbrel::realtime {

/// What a Router needs to know about a Sound. Make it off the audio thread.
struct Routing {
    using ChannelMask = std::uint16_t;

    struct Layout {
        bool keyboardRouting = false;
        ChannelMask parts = 0;
        std::array<ChannelMask, kMidiKeyCount> partsByKey{};
    };

    Routing() = default;
    Routing(const Sound& sound, EngineKind engine);

    /// The module gives one patch all its voices only on one channel.
    bool mergesChannels = false;
    std::vector<Layout> performances;
    int performance = 0;
    int performanceBank = 0;
    int selectingChannels = kMidiChannelCount; ///< Banks and programs count on this many channels.
};

/// Stands in front of an engine or the hardware, and sends each message to the channels that should get
/// it. A key or pedal is released wherever it went down, whatever has changed since, and only when the
/// last channel that holds it there lets go. It never allocates.
class Router {
public:
    /// The routing must outlive its use. With none, every message passes unchanged.
    void setRouting(const Routing* routing) noexcept;

    /// The result is valid until the next call.
    std::span<const MidiMessage> route(MidiMessage message) noexcept;

    /// For when the engine has let go of everything.
    void forgetHeld() noexcept { held_ = {}; }

    /// The one that is selected, also by a program change.
    int performance() const noexcept { return performance_; }

private:
    using ChannelMask = Routing::ChannelMask;

    /// The keys, and then the two pedals.
    static constexpr int kSustain = kMidiKeyCount;
    static constexpr int kSostenuto = kMidiKeyCount + 1;
    static constexpr int kHoldCount = kMidiKeyCount + 2;

    const Routing::Layout* keyboardLayout() const noexcept;
    ChannelMask destinationsOf(MidiMessage message) const noexcept;
    void routeControl(MidiMessage message) noexcept;
    void routeProgram(MidiMessage message) noexcept;
    void endAllNotes(MidiMessage message) noexcept;
    void hold(int what, MidiMessage message) noexcept;
    void release(int what, MidiMessage message) noexcept;
    void send(MidiMessage message, ChannelMask channels) noexcept;

    const Routing* routing_ = nullptr;
    int chosenPerformance_ = 0;
    int performance_ = 0;
    int bank_ = 0;
    /// By key or pedal, then by incoming channel: where it went.
    std::array<std::array<ChannelMask, kMidiChannelCount>, kHoldCount> held_{};
    std::array<MidiMessage, std::size_t{kMidiChannelCount} * (kHoldCount + 1)> out_{};
    std::size_t outCount_ = 0;
};

} // namespace timbrel::realtime
