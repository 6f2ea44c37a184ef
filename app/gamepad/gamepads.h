#pragma once

#include "engine/model/gesture.h"

#include <chrono>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace timbrel::app {

/// Every game controller that is plugged in, now or later, as a source of gestures. Control thread, one
/// at a time. It leaves signal handlers alone, and is simply idle where SDL cannot start.
///
/// Each axis is sent twice: past the standard dead zone for the modulation matrix, and bare for a source
/// with a dead zone and assignments of its own. Unplugging centres what a controller had moved and
/// releases what it held.
class Gamepads {
public:
    explicit Gamepads(std::function<void(const Gesture&)> send);
    ~Gamepads();

    /// Sends what has happened since the last call.
    void poll();

    /// How soon to poll again: rarely, while there is only a plug to wait for.
    std::chrono::milliseconds pollInterval() const;

    /// As of the last poll.
    std::vector<std::string> names() const;

private:
    struct Impl;
    std::unique_ptr<Impl> impl_;
};

/// The game controllers that are plugged in now.
std::vector<std::string> gamepadNames();

} // namespace timbrel::app
