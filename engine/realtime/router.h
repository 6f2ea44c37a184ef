#pragma once

#include "engine/model/sound.h"
#include "engine/realtime/module_dialect.h"

#include <span>

namespace timbrel::realtime {

/// What a Router needs to know about a Sound. Make it off the audio thread.
struct Routing {
    using ChannelMask = std::uint16_t;

    struct Layout {
        bool keyboardRouting = false;
        ChannelMask parts = 0;
        std::array<ChannelMask, kMidiKeyCount> partsByKey{};
        std::array<int, kMidiChannelCount> transpositions{};
    };

    Routing() = default;
    Routing(const Sound& sound, EngineKind engine);

    /// Whether the other is an edit of this, as Studio judges it too.
    bool isSameSetAs(const Routing& other) const noexcept;

    std::vector<std::pair<Identity, std::string>> patches; ///< With their names.
    bool isForModule = false;
    /// The module gives one patch all its voices only on one channel. MIDI is then put in its dialect too.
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
    /// The routing must last until the next call has returned. With none, every message passes unchanged.
    /// Returns whether a performance that MIDI had selected is given up, which the module has to be told.
    bool setRouting(const Routing* routing) noexcept;

    /// The result is valid until the next call.
    std::span<const MidiMessage> route(MidiMessage message) noexcept;

    /// For when the engine has let go of everything.
    void forgetHeld() noexcept;

    /// The one that is selected, also by a program change.
    int performance() const noexcept { return performance_; }

private:
    using ChannelMask = Routing::ChannelMask;

    /// The keys, and then the two pedals.
    static constexpr int kSustain = kMidiKeyCount;
    static constexpr int kSostenuto = kMidiKeyCount + 1;
    static constexpr int kHoldCount = kMidiKeyCount + 2;

    /// What one key or pedal holds on each channel, plus 1. A part may have transposed it.
    using Holds = std::array<std::uint8_t, kMidiChannelCount>;

    void routeOne(MidiMessage message) noexcept;
    int transposed(int what, int channel) const noexcept;
    const Routing::Layout* keyboardLayout() const noexcept;
    ChannelMask destinationsOf(MidiMessage message) const noexcept;
    void routeControl(MidiMessage message) noexcept;
    void routeProgram(MidiMessage message) noexcept;
    void endAllNotes(MidiMessage message) noexcept;
    void hold(int what, MidiMessage message) noexcept;
    void release(int what, MidiMessage message) noexcept;
    void send(MidiMessage message, ChannelMask channels) noexcept;
    void sendKey(MidiMessage message, int channel, int what) noexcept;
    void letGo(std::uint8_t& hold, int channel) noexcept;

    const Routing* routing_ = nullptr;
    int chosenPerformance_ = 0;
    int performance_ = 0;
    int bank_ = 0;
    ModuleDialect dialect_;
    bool isInDialect_ = false;
    std::array<std::array<Holds, kHoldCount>, kMidiChannelCount> held_{}; ///< By incoming channel.
    /// By outgoing channel: how many keys or pedals hold each of its own.
    std::array<std::array<std::uint8_t, kHoldCount>, kMidiChannelCount> holders_{};
    /// A release for all that is held, and what else one message can become.
    std::array<MidiMessage, 2 * ModuleDialect::kMostMessages> out_{};
    std::size_t outCount_ = 0;
};

} // namespace timbrel::realtime
