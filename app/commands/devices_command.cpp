#include "app/commands/commands.h"
#include "app/commands/terminal.h"
#include "app/devices/live_devices.h"
#include "app/gamepad/gamepads.h"
#include "app/hardware/module_port.h"

namespace timbrel::app {
namespace {

void printDevices(std::string_view heading, const std::vector<std::string>& names)
{
    printResult(heading);
    for (const std::string& name : names)
        printResult("  " + name);
    if (names.empty())
        printResult("  none");
}

} // namespace

int runDevices()
{
    realtime::Synth synth;
    LiveDevices devices(synth);
    std::vector<std::string> outputs;
    for (const editor::AudioOutputName& output : devices.audioOutputs())
        outputs.push_back(output.api + ": " + output.device);
    printDevices("Audio outputs", outputs);
    printDevices("MIDI inputs", devices.midiInputs());
    printDevices("Gamepads", gamepadNames());
    printDevices("Modules", findModules());
    return 0;
}

} // namespace timbrel::app
