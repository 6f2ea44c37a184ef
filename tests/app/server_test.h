#pragma once

#include "tests/app/jack_probe.h"
#include "tests/app/program_test.h"

#include <optional>

namespace timbrel::test {

/// Plays the program through real sound servers of the test's own.
class ServerTest : public ProgramTest {
protected:
    /// Among the servers that ./run-tests has unpacked, or else the system's. See tests/app/with-servers.
    std::unique_ptr<Child> startAmongServers(const Arguments& command) const;

    /// Runs a command in that way to its end. Nothing if it fails, or else what it printed.
    std::optional<std::string> ask(const Arguments& command) const;

    void startJack(int rateHz, int bufferFrames);
    void startPulse();

    /// A quarter of a second of what a sink of PulseAudio's or PipeWire's plays.
    Signal listenTo(const std::string& sink) const;

    std::unique_ptr<Child> jack;
    std::unique_ptr<Child> pulse;
    std::optional<JackProbe> probe;
    std::unique_ptr<Child> player;
};

} // namespace timbrel::test
