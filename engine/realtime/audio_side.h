#pragma once

#include "engine/realtime/clip_player.h"
#include "engine/realtime/live_inputs.h"
#include "engine/realtime/monitor.h"
#include "engine/realtime/overload_watch.h"
#include "engine/realtime/player_memory.h"
#include "engine/realtime/rack.h"
#include "engine/realtime/song_player.h"

namespace timbrel::realtime {

/// All that the control thread and the audio thread share.
struct Exchange {
    Mailbox<Rack> racks;
    Mailbox<Program> programs;
    Latest<Stage> stage;
    Latest<Tuning> tuning;
    SpscQueue<Gesture> gestures{1024};
    std::atomic<bool> panicWanted = false;
    LiveInputs inputs;
    SongPlayer song;
    ClipPlayer clip;
    Monitor monitor;
};

/// The half of the Synth that runs on the audio thread.
class AudioSide {
public:
    /// A Rack must have been posted before the first render().
    explicit AudioSide(Exchange& exchange) : exchange_(exchange) {}

    void render(std::span<const TimedMidi> events, StereoBlock out, Clock::time_point now) noexcept;
    void reportLoad(double load, double bufferSeconds) noexcept;
    bool voicesAreSilent() const noexcept { return !rack_ || rack_->voicesAreSilent(); }
    int latencyFrames() const noexcept { return rack_ ? rack_->latencyFrames() : 0; }
    bool hasMutedNonFinite() const noexcept { return rack_ && rack_->master().hasMutedNonFinite(); }

private:
    void takeSettings(bool rackIsNew) noexcept;
    void takeProgram(Program* newer, bool rackIsNew) noexcept;
    void selectPerformance() noexcept;
    void handOver() noexcept;
    void renderStretches(std::span<const TimedMidi> events, StereoBlock out, Clock::time_point now) noexcept;
    void renderStretch(StereoBlock out, bool isLive) noexcept;
    void play(MidiMessage message, MidiOrigin origin) noexcept;
    void sendToEngine(MidiMessage message) noexcept;
    void showState(std::size_t frames) noexcept;

    Exchange& exchange_;
    Rack* rack_ = nullptr;
    Program* program_ = nullptr;
    /// Earlier programs whose notes are still fading.
    std::array<Program*, Mailbox<Program>::kMaxLent> fading_{};
    Router router_;
    PlayerMemory memory_;
    OverloadWatch overload_;
    EngineState state_;
    std::size_t framesSinceShown_ = 0;
};

} // namespace timbrel::realtime
