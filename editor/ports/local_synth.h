#pragma once

#include "editor/ports/synth_port.h"
#include "engine/instrument/live_instrument.h"
#include "engine/render/recorder.h"

namespace timbrel::editor {

/// An instrument in the window's own process.
class LocalSynth final : public SynthPort {
public:
    explicit LocalSynth(realtime::Synth& synth, instrument::Follower* hardware = nullptr)
        : synth_(synth), instrument_(synth, {}, hardware)
    {
    }

    void setSound(const Sound& sound, EngineKind engine) override { instrument_.setSound(sound, engine); }
    void setStage(const Stage& stage) override { instrument_.setStage(stage); }
    void setTuning(const Tuning& tuning) override { instrument_.setTuning(tuning); }
    void setRom(std::shared_ptr<const module::Rom> rom) override { instrument_.setRom(std::move(rom)); }
    void setInputFilter(const realtime::InputFilter& filter) override { instrument_.setInputFilter(filter); }
    void setPrograms(instrument::Programs programs) override { instrument_.setPrograms(std::move(programs)); }
    void setLearned(instrument::LearnedControllers all) override { instrument_.setLearned(std::move(all)); }
    void setEditedPatch(std::string name) override { instrument_.setEditedPatch(std::move(name)); }

    void send(MidiMessage message) override { instrument_.send(message); }
    void send(Gesture gesture) override { instrument_.send(gesture); }
    void panic() override { instrument_.panic(); }

    void playSong(Song song, bool loop) override { instrument_.playSong(std::move(song), loop); }
    void playGeneralMidi(Song song, bool loop) override
    {
        instrument_.playGeneralMidi(std::move(song), loop);
    }
    void stopSong() override { instrument_.stopSong(); }
    std::optional<double> songSeconds() const override { return synth_.songSeconds(); }
    void playClip(std::vector<float> samples) override { instrument_.playClip(std::move(samples)); }
    std::unique_ptr<render::Recorder> record(const std::filesystem::path& path) override
    {
        return std::make_unique<render::Recorder>(synth_, path);
    }

    double rateHz() const override { return synth_.rateHz(); }
    instrument::News poll() override { return instrument_.poll(); }

private:
    realtime::Synth& synth_;
    instrument::LiveInstrument instrument_;
};

} // namespace timbrel::editor
