#pragma once

#include "engine/instrument/follower.h"

namespace timbrel::editor {

struct HardwareChoice {
    std::string port{};   ///< Empty finds the module by its USB identity.
    double waitScale = 1; ///< Multiplies every wait between messages.
};

struct HardwareStatus {
    bool isSending = false;
    bool isLive = false; ///< It goes off by itself if the port fails.
    double share = 0;    ///< Of what is being sent, 0..1.
    double secondsLeft = 0;
    std::string message{}; ///< What is going on, or how the last thing ended.
    bool hasFailed = false;

    bool operator==(const HardwareStatus&) const = default;
};

/// A Spectral Sound Module on a USB cable. Call it from the window's thread; nothing here waits for the port.
class HardwarePort : public instrument::Follower {
public:
    /// The ports of the modules that are plugged in.
    virtual std::vector<std::string> modules() = 0;

    /// Counts from the next time that the port is opened.
    virtual void choose(const HardwareChoice& choice) = 0;

    /// Starts to send a patch, or to store a PatchSet. Throws Error with every reason if the module cannot
    /// take it. The status tells the rest.
    virtual void send(const Library& library, ItemKind kind, int index) = 0;
    virtual void cancel() = 0;

    /// While it is live, the module follows one patch edit by edit, or selects a performance that it holds,
    /// and plays the MIDI that the instrument forwards. Otherwise it only notes what it would follow.
    virtual void setLive(bool live) = 0;

    /// The PatchSet that was last stored from this computer, with all that it refers to.
    virtual std::optional<Library> lastSent() = 0;

    /// Cheap enough to ask at display rate.
    virtual HardwareStatus status() = 0;
};

} // namespace timbrel::editor
