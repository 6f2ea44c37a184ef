#pragma once

#include "editor/ports/device_host.h"

namespace timbrel::test {

class FakeDevices : public editor::DeviceHost {
public:
    std::vector<editor::AudioOutputName> audioOutputs() override
    {
        return {{"alsa", "Card"}, {"jack", "System"}};
    }
    std::vector<std::string> midiInputs() override { return {"Keys"}; }
    void open(const editor::DeviceChoice& choice) override { opened.push_back(choice); }
    editor::DeviceStatus status() override { return told; }

    std::vector<editor::DeviceChoice> opened;
    editor::DeviceStatus told;
};

} // namespace timbrel::test
