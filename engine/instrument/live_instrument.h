#pragma once

#include "engine/instrument/controls.h"
#include "engine/instrument/follower.h"
#include "engine/instrument/news.h"
#include "engine/render/ignored_midi.h"
#include "engine/render/render.h"

#include <mutex>
#include <thread>

namespace timbrel::instrument {

/// The instrument behind the window, `timbrel play` and the plug-in. It is the Synth's control thread, and
/// does what MIDI asks that the audio thread cannot: it changes patches, moves learned controls, passes notes
/// on to the hardware, and says what went unplayed. A thread of its own does that at once, whatever a front
/// is busy with. The front hears of it in poll().
///
/// Any thread but the audio thread may call it.
class LiveInstrument {
public:
    /// `follower` may be null. Both must outlive the instrument.
    LiveInstrument(realtime::Synth& synth, render::Audience audience, Follower* follower = nullptr);
    ~LiveInstrument();

    /// Everything at once. Returns the warnings about a USB stream.
    std::vector<std::string> setUp(const render::Setup& setup);

    // What MIDI has changed since the last poll() stays changed: the caller cannot have known of it.
    void setSound(const Sound& sound, EngineKind engine);
    void setStage(const Stage& stage);

    void setTuning(const Tuning& tuning);
    void setRom(std::shared_ptr<const module::Rom> rom);
    void setInputFilter(const realtime::InputFilter& filter);
    void setPrograms(Programs programs);
    void setLearned(LearnedControllers learned);
    /// The patch of a performance that learned controllers act on.
    void setEditedPatch(std::string name);

    /// As a host does. In a performance it acts on the first patch. False if the sound has no such control.
    bool move(std::string_view id, double value);

    void send(MidiMessage message);
    void send(Gesture gesture);
    void panic();

    /// It is fitted to whatever plays.
    void playSong(Song song, bool loop);
    /// General MIDI's sounds play until the song is stopped. A sound that is set meanwhile waits for that.
    void playGeneralMidi(Song song, bool loop);
    void stopSong();
    void playClip(std::vector<float> samples);

    /// What plays now.
    render::Setup setup() const;

    /// For one caller. The spans are valid until the next call.
    News poll();

private:
    using Lock = std::lock_guard<std::mutex>;

    struct Bank {
        int upper = 0;
        int lower = 0;
    };

    // These need the lock.
    void follow(const realtime::PlayedMidi& played);
    void followProgram(MidiMessage message);
    bool moveLearned(MidiMessage message);
    void apply(const Move& move);
    void note(Move move, std::string_view patch);
    void sendChanges();
    void sendFilter();
    void startSong(Song song, bool loop);
    void leaveGeneralMidi();

    realtime::Synth& synth_;
    render::Audience audience_;
    Follower* follower_;
    mutable std::mutex mutex_;

    render::Setup setup_;
    bool soundIsStale_ = false;
    bool stageIsStale_ = false;
    std::string editedPatch_;
    realtime::InputFilter filter_;
    Programs programs_;
    std::array<Bank, kMidiChannelCount> banks_{};
    LearnedControllers learned_;
    std::optional<Song> loopedSong_; ///< As it was read, to be fitted again.
    bool songHasOwnSounds_ = false;  ///< They have the Synth, in place of the sound of `setup_`.
    render::IgnoredMidi ignored_;

    News news_;
    std::vector<MidiMessage> midi_;
    std::vector<MidiMessage> liveMidi_;
    std::vector<MidiMessage> polledMidi_;
    std::vector<MidiMessage> polledLiveMidi_;

    std::atomic<bool> isEnding_ = false;
    std::thread listener_;
};

} // namespace timbrel::instrument
