#pragma once

#include "app/plugin/shared/packets.h"
#include "editor/ports/synth_port.h"

#include <condition_variable>
#include <deque>
#include <thread>

namespace timbrel::plugin {

/// The editor's way to an instrument in a host's process. A thread of its own does the writing, so a large
/// patch does not hold up the window.
class RemoteSynth final : public editor::SynthPort {
public:
    /// The project that the editor is to show from now on.
    struct Adoption {
        Project project;
        std::string refusal; ///< Why the host's own could not be read, if so.
    };

    explicit RemoteSynth(int socket);
    /// Sends what is left.
    ~RemoteSynth() override;

    /// Asks for news. Call it after each poll(), once the editor has acted on that.
    void ask();
    /// Waits until the next poll() has the news that was asked for.
    void awaitAnswer();

    /// Nothing is sent to the plug-in before the first one, or while `show` runs: the editor is not there
    /// yet. With `waits`, it first asks, and waits for the answer. Throws Error if the plug-in is of another
    /// version.
    void adopt(bool waits, const std::function<void(const Adoption&)>& show);

    bool isCutOff() const { return isCutOff_; }

    bool isHosted() const override { return true; }
    void setSound(const Sound& sound, EngineKind engine) override;
    void setStage(const Stage& stage) override;
    void setTuning(const Tuning& tuning) override;
    void setLearned(instrument::LearnedControllers learned) override;
    void setEditedPatch(std::string name) override;
    void send(MidiMessage message) override { post(Packet(Topic::Midi).put(message)); }
    void send(Gesture gesture) override { post(Packet(Topic::Gesture).put(gesture)); }
    void panic() override { post(Packet(Topic::Panic)); }
    void playSong(Song song, bool loop) override;
    void playGeneralMidi(Song song, bool loop) override;
    void stopSong() override { playSong({}, false); }
    std::optional<double> songSeconds() const override { return carried_.songSeconds; }
    void playClip(std::vector<float> samples) override { post(Packet(Topic::Clip).putList(samples)); }
    double rateHz() const override { return carried_.rateHz; }
    instrument::News poll() override;

    // These are the host's business.
    void setRom(std::shared_ptr<const module::Rom> /*rom*/) override {}
    void setInputFilter(const realtime::InputFilter& /*filter*/) override {}
    void setPrograms(instrument::Programs /*programs*/) override {}
    std::unique_ptr<render::Recorder> record(const std::filesystem::path& path) override;

private:
    /// A project is turned into bytes only when its turn comes, and until then a newer one replaces it.
    struct Outgoing {
        Packet packet;
        std::optional<Project> project{};
    };

    void post(Packet packet, std::optional<Project> project = {});
    void postProject();
    void receive();
    void write();

    Wire wire_;
    Project project_;
    std::string editedPatch_;
    int serial_ = 0;
    bool isAttached_ = false;
    bool isAsking_ = false;
    bool isCutOff_ = false;
    bool hasNews_ = false;
    std::optional<Packet> adoption_;
    CarriedNews carried_;

    std::mutex mutex_;
    std::condition_variable posted_;
    std::deque<Outgoing> outgoing_;
    bool isEnding_ = false;
    std::thread writer_;
};

} // namespace timbrel::plugin
