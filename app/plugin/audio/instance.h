#pragma once

#include "app/plugin/audio/automation.h"
#include "app/plugin/shared/editor_socket.h"

namespace timbrel::plugin {

class EditorLink;

/// A value of the host's state, whatever its type.
struct StoredValue {
    std::string bytes;
    std::uint32_t type = 0;
};

/// One instrument in a host, and the project that it belongs to. It knows nothing of LV2's calls. Any thread
/// but the audio thread may use it.
class Instance : public EditorSocket {
public:
    explicit Instance(double rateHz);
    ~Instance();

    realtime::Synth synth;
    instrument::LiveInstrument instrument;
    Automation automation;
    std::atomic<bool> hasUnsavedEdit = false; ///< The host has yet to be told.

    /// What the host should keep. State that was refused takes the sound's place until the user makes one.
    struct Saved {
        std::optional<std::string> project;
        std::optional<StoredValue> refused;
    };
    Saved save();

    /// Throws Error, and then the sound stays and the state is kept for save().
    void restore(StoredValue state, std::optional<StoredValue> refusedEarlier);

    /// The project as an editor starts from it.
    struct Edition {
        Project project;
        int serial = 0; ///< Counts the restores.
        std::string refusal{};
    };
    Edition edition();
    int serial() const { return serial_; }

    /// An edit that began before the last restore is dropped.
    void edit(const Project& project, int serial);

    void attach(int socket) override;
    PerHostControl<std::optional<float>> takeMovedControls() override { return automation.takeEdits(); }

private:
    void play(const Project& project);

    std::mutex mutex_;
    instrument::LearnedControllers learned_;
    std::atomic<int> serial_ = 0;
    std::optional<StoredValue> refused_;
    std::string refusal_; ///< Why, for as long as it stands in for the sound.
    std::unique_ptr<EditorLink> editor_;
};

} // namespace timbrel::plugin
