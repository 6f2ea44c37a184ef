#include "app/devices/audio_apis.h"

#include "engine/model/error.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::app {
namespace {

struct AudioApi {
    std::string name;
    std::function<std::vector<std::string>()> outputs;
    std::unique_ptr<AudioStream> (*open)(const editor::DeviceChoice&, AudioCallback);
};

std::vector<AudioApi> apisOfThisBuild()
{
    std::vector<AudioApi> apis;
#ifdef TIMBREL_HAS_JACK
    apis.push_back({"jack", jackOutputs, openJackStream});
#endif
#ifdef TIMBREL_HAS_PULSE
    apis.push_back({"pulse", pulseOutputs, openPulseStream});
#endif
    for (const char* name : {"alsa", "core", "asio", "wasapi"})
        if (rtAudioHas(name))
            apis.push_back({name, [name] { return rtAudioOutputs(name); }, openRtAudioStream});
    return apis;
}

} // namespace

std::vector<std::string> audioApis()
{
    std::vector<std::string> names;
    for (const AudioApi& api : apisOfThisBuild())
        names.push_back(api.name);
    return names;
}

std::vector<editor::AudioOutputName> listAudioOutputs()
{
    std::vector<editor::AudioOutputName> names;
    for (const AudioApi& api : apisOfThisBuild())
        for (const std::string& output : api.outputs())
            names.push_back({api.name, output});
    return names;
}

std::unique_ptr<AudioStream> openAudioStream(const editor::DeviceChoice& choice, AudioCallback callback)
{
    for (const AudioApi& api : apisOfThisBuild())
        if (api.name == choice.audioApi)
            return api.open(choice, std::move(callback));
    throw Error("this build of Timbrel does not have it");
}

std::size_t findOutput(std::span<const std::string> names, const std::string& wanted)
{
    auto found = std::ranges::find(names, wanted);
    if (found == names.end())
        found = std::ranges::find_if(
            names, [&](const std::string& name) { return name.find(wanted) != std::string::npos; });
    if (found == names.end())
        throw Error(fmt::format("there is no device called \"{}\"", wanted));
    return static_cast<std::size_t>(found - names.begin());
}

int checkedRateHz(unsigned rateHz)
{
    if (rateHz < kLowestRateHz || rateHz > kHighestRateHz)
        throw Error(fmt::format("it runs at {} Hz, outside the limits of {} to {} Hz", rateHz, kLowestRateHz,
                                kHighestRateHz));
    return static_cast<int>(rateHz);
}

} // namespace timbrel::app
