#pragma once

#include "engine/model/gesture.h"
#include "engine/model/song.h"
#include "engine/model/sound.h"
#include "engine/model/stage.h"
#include "engine/model/tuning.h"
#include "engine/module/rom.h"
#include "engine/realtime/live_input.h"
#include "engine/realtime/monitor.h"

#include <memory>

namespace timbrel::realtime {

/// The one facade that everything plays through, live or into a file:
///
///     ports, screen, song -> router -> Module or Studio -> reverb -> master stage
///
/// Functions are for the one control thread unless they say otherwise. What they change takes effect at the
/// next block, and is never lost to a full queue.
class Synth {
public:
    static constexpr std::size_t kPortCount = 16;

    explicit Synth(double rateHz = 48000);
    ~Synth();

    /// For an edit and for a new choice alike. It is heard under held notes. The caller checks
    /// reasonsForStudio() before asking for the Module engine.
    void setSound(const Sound& sound, EngineKind engine);

    /// Plays a freshly powered module that has received these bytes, and gives it all MIDI unchanged.
    /// Warns and throws as link::feedSetupStream() does.
    std::vector<std::string> setUsbSetup(std::vector<std::uint8_t> stream, const std::string& name);

    void setStage(const Stage& stage);
    void setTuning(const Tuning& tuning);
    void setInputFilter(const InputFilter& filter);

    /// Null is our own stand-in recordings.
    void setRom(std::shared_ptr<const module::Rom> rom);

    /// Any thread but the audio thread. For a device that is about to start. Held notes start again.
    void setRate(double rateHz);
    double rateHz() const;

    void send(MidiMessage message);
    void send(Gesture gesture);

    /// Silences everything at once, the reverb too.
    void panic();

    /// Where a MIDI port's own thread delivers its messages.
    LiveInput& port(std::size_t index);

    void playSong(Song song, bool loop);
    void stopSong();
    /// Nothing while no song plays.
    std::optional<double> songSeconds() const;

    /// Mono, at rateHz().
    void playClip(std::vector<float> samples);
    void stopClip();

    /// Call it at the display's rate. It also frees what the audio thread has finished with.
    Report poll();

    /// For render::Recorder.
    Monitor& monitor();

    /// Audio thread. `events` are in the order of their frames. The ports' and the song's join them.
    void render(std::span<const TimedMidi> events, StereoBlock out) noexcept;

    /// Audio thread. `now` gives the ports' MIDI its frames; a file or a test has no need of it.
    void render(StereoBlock out, Clock::time_point now = {}) noexcept;

    /// Audio thread, after each buffer that a device waited for: the share of its length that rendering took.
    /// If that stays near 1, Studio sheds voices. A file never calls this, and so keeps every voice.
    void reportLoad(double load, double bufferSeconds) noexcept;

    /// Audio thread. How long the engine that played the last block holds its sound back.
    int latencyFrames() const noexcept;

    /// Audio thread. No voice sounds, though the reverb may.
    bool voicesAreSilent() const noexcept;

    /// Audio thread. The master stage has had to mute a NaN or an infinity, which no engine should make.
    bool hasMutedNonFinite() const noexcept;

private:
    struct State;
    std::unique_ptr<State> state_;
};

} // namespace timbrel::realtime
