#pragma once

#include "engine/link/transfer.h"

#include <functional>
#include <memory>

class QSerialPort;

namespace timbrel::app {

/// The device paths of the modules that are plugged in.
std::vector<std::string> findModules();

struct SendProgress {
    double share = 0; ///< 0..1.
    double secondsLeft = 0;
};

/// Returns false to cancel.
using SendObserver = std::function<bool(const SendProgress&)>;

/// The serial port of one module, held exclusively. Its calls block, and belong to the thread that made
/// it, which must be one that Qt knows. They throw an Error that says what to do next.
class ModulePort {
public:
    /// An empty name or "auto" finds the module.
    explicit ModulePort(const std::string& name);
    ~ModulePort();

    const std::string& name() const { return name_; }

    /// How much longer a module that has just been switched on may be busy.
    link::Milliseconds startUpLeft(const link::Pacing& pacing) const;

    /// Returns when the bytes have left the computer and the step's wait is over.
    void write(const link::Step& step);

    /// Returns false if it was cancelled, which ends on a frame boundary and restarts the module's sound.
    /// Once the sound has restarted it is too late: what follows must arrive whole.
    bool send(const link::Transfer& transfer, const link::Pacing& pacing, const SendObserver& observe);

private:
    void drain();
    void nudge();
    [[noreturn]] void fail(std::string_view cause);

    std::string name_;
    std::unique_ptr<QSerialPort> port_;
};

} // namespace timbrel::app
