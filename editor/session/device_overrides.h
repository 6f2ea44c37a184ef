#pragma once

#include "editor/ports/device_host.h"

#include <optional>

namespace timbrel::editor {

/// What the command line says about devices. It wins over what is remembered, for this run only.
struct DeviceOverrides {
    std::optional<std::string> audioApi{};
    std::optional<std::string> audioDevice{};
    std::optional<std::string> midiInput{};
    std::optional<int> bufferFrames{};
    std::optional<int> rateHz{};

    DeviceChoice over(DeviceChoice choice) const
    {
        // An API and its device are remembered as a pair.
        if (audioApi ? *audioApi != choice.audioApi : audioDevice.has_value())
            choice.audioApi = choice.audioDevice = "";
        return {audioApi.value_or(choice.audioApi), audioDevice.value_or(choice.audioDevice),
                midiInput.value_or(choice.midiInput), bufferFrames.value_or(choice.bufferFrames),
                rateHz.value_or(choice.rateHz)};
    }
};

} // namespace timbrel::editor
