#pragma once

#include "engine/instrument/news.h"
#include "engine/model/gesture.h"
#include "engine/model/song.h"
#include "engine/model/stage.h"
#include "engine/model/tuning.h"
#include "engine/module/rom.h"
#include "engine/realtime/live_input.h"

#include <filesystem>

namespace timbrel::render {
class Recorder;
}

namespace timbrel::editor {

/// The editor's one way to the sound: an instrument::LiveInstrument, in this process or in a plug-in host's.
/// That class says what each function does. Call it from the window's thread.
class SynthPort {
public:
    virtual ~SynthPort() = default;

    /// In a plug-in. The host then has the devices and the songs, and its project has the sound.
    virtual bool isHosted() const { return false; }

    virtual void setSound(const Sound& sound, EngineKind engine) = 0;
    virtual void setStage(const Stage& stage) = 0;
    virtual void setTuning(const Tuning& tuning) = 0;
    virtual void setRom(std::shared_ptr<const module::Rom> rom) = 0;
    virtual void setInputFilter(const realtime::InputFilter& filter) = 0;
    virtual void setPrograms(instrument::Programs programs) = 0;
    virtual void setLearned(instrument::LearnedControllers learned) = 0;
    virtual void setEditedPatch(std::string name) = 0;

    virtual void send(MidiMessage message) = 0;
    virtual void send(Gesture gesture) = 0;
    virtual void panic() = 0;

    virtual void playSong(Song song, bool loop) = 0;
    virtual void playGeneralMidi(Song song, bool loop) = 0;
    virtual void stopSong() = 0;
    virtual std::optional<double> songSeconds() const = 0;
    /// Mono, at rateHz(). An empty one stops the last.
    virtual void playClip(std::vector<float> samples) = 0;
    /// Throws Error.
    virtual std::unique_ptr<render::Recorder> record(const std::filesystem::path& path) = 0;

    virtual double rateHz() const = 0;
    virtual instrument::News poll() = 0;
};

} // namespace timbrel::editor
