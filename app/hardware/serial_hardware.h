#pragma once

#include "app/hardware/shipment.h"
#include "editor/ports/hardware_port.h"
#include "engine/link/live_session.h"
#include "engine/realtime/router.h"

#include <condition_variable>
#include <mutex>

class QThread;

namespace timbrel::app {

/// The editor's way to the module. A thread of its own holds the port, for as long as there is something
/// to send or the link is live.
class SerialHardware final : public editor::HardwarePort {
public:
    SerialHardware();

    /// Cancels what is being sent, and ends the notes that were forwarded.
    ~SerialHardware() override;

    std::vector<std::string> modules() override { return findModules(); }
    void choose(const editor::HardwareChoice& choice) override;
    void send(const Library& library, ItemKind kind, int index) override;
    void cancel() override;
    void setLive(bool live) override;
    void follow(const Sound& sound) override;
    void forward(MidiMessage message) override;
    std::optional<Library> lastSent() override;
    editor::HardwareStatus status() override;

private:
    using Lock = std::unique_lock<std::mutex>;

    // These need the lock. Those that take it let go of it while the port is busy.
    void wake();
    void followSound(bool isAnother);
    void runLive(ModulePort& port, Lock& lock);
    void runShipment(ModulePort& port, Lock& lock);
    link::Pacing pacing() const { return link::Pacing().scaled(choice_.waitScale); }

    void work();

    std::mutex mutex_;
    std::condition_variable changed_;
    std::unique_ptr<QThread> worker_;
    bool isQuitting_ = false;
    editor::HardwareChoice choice_;
    editor::HardwareStatus status_;

    std::optional<Shipment> shipment_;
    bool isCancelled_ = false;
    std::optional<Library> lastSent_;

    Sound sound_;
    std::optional<link::LiveSession> session_;
    bool isForwarding_ = false;
    std::optional<int> selected_; ///< The stored performance that the session has been told to select.
    std::unique_ptr<realtime::Routing> routing_;
    realtime::Router router_;
};

} // namespace timbrel::app
