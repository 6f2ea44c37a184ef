#include "app/devices/audio_stream.h"
#include "app/devices/rtaudio_bridge.h"

#include <fmt/format.h>

#include <utility>

namespace timbrel::app {
namespace {

struct OutputDevice {
    unsigned id;
    RtAudio::DeviceInfo info;
};

std::unique_ptr<RtAudio> makeQuietly(const std::string& api)
{
    const RtAudio::Api id = RtAudio::getCompiledApiByName(api);
    if (id == RtAudio::UNSPECIFIED)
        throw Error("this build of RtAudio does not have it");
    std::unique_ptr<RtAudio> audio = rtaudio::make(id);
    audio->showWarnings(false);
    return audio;
}

std::vector<OutputDevice> stereoOutputsOf(RtAudio& audio)
{
    std::vector<OutputDevice> outputs;
    for (const unsigned id : rtaudio::deviceIds(audio)) {
        try {
            if (RtAudio::DeviceInfo info = audio.getDeviceInfo(id); info.outputChannels >= 2)
                outputs.push_back({id, std::move(info)});
        } catch (const std::exception&) {
            continue; // It was unplugged while we looked.
        }
    }
    return outputs;
}

OutputDevice chooseOutput(const std::vector<OutputDevice>& outputs, const std::string& wanted)
{
    for (const OutputDevice& output : outputs)
        if (wanted.empty() ? output.info.isDefaultOutput : output.info.name == wanted)
            return output;
    for (const OutputDevice& output : outputs)
        if (output.info.name.find(wanted) != std::string::npos)
            return output;
    throw Error(fmt::format("there is no device called \"{}\"", wanted));
}

unsigned chooseRateHz(const RtAudio::DeviceInfo& info, const editor::DeviceChoice& choice)
{
    // JACK runs at its server's rate and refuses any other.
    if (choice.rateHz > 0 && choice.audioApi != "jack")
        return choice.rateHz;
    return info.preferredSampleRate > 0 ? info.preferredSampleRate : 48000;
}

class RtAudioStream final : public AudioStream {
public:
    RtAudioStream(std::unique_ptr<RtAudio> audio, const OutputDevice& device,
                  const editor::DeviceChoice& choice, AudioCallback callback)
        : callback_(std::move(callback)), audio_(std::move(audio))
    {
        const unsigned rate = chooseRateHz(device.info, choice);
        if (rate < kLowestRateHz || rate > kHighestRateHz)
            throw Error(fmt::format("it runs at {} Hz, outside the limits of {} to {} Hz", rate,
                                    kLowestRateHz, kHighestRateHz));

        RtAudio::StreamParameters parameters;
        parameters.deviceId = device.id;
        parameters.nChannels = 2;
        RtAudio::StreamOptions options;
        options.flags = RTAUDIO_NONINTERLEAVED | RTAUDIO_SCHEDULE_REALTIME;
        options.streamName = "timbrel";
        options.priority = 70;
        // PulseAudio's server takes its share of the buffers, and stutters on two.
        options.numberOfBuffers = choice.audioApi == "pulse" ? 8 : 2;
        auto frames = static_cast<unsigned>(choice.bufferFrames);
        rtaudio::open(*audio_, &parameters, nullptr, RTAUDIO_FLOAT32, rate, &frames, &RtAudioStream::fill,
                      this, &options);
        name = {choice.audioApi, device.info.name};
        rateHz = static_cast<int>(rate);
        bufferFrames = static_cast<int>(frames);
    }

    /// Never stopStream(): it hangs once JACK has changed its buffer size.
    ~RtAudioStream() override
    {
        if (audio_->isStreamOpen())
            audio_->closeStream();
    }

    void start() override { rtaudio::start(*audio_); }

    /// When JACK dies RtAudio closes the stream. When PulseAudio dies it spins, reporting an error on every
    /// turn; an ALSA underrun reports one too, but only a few times a second.
    bool hasFailed() override
    {
        constexpr unsigned spinningErrors = 200;
        const unsigned errors = rtaudio::errorCount;
        return errors - std::exchange(errorsSeen_, errors) > spinningErrors || !audio_->isStreamOpen();
    }

private:
    static int fill(void* output, void* /*input*/, unsigned frames, double /*seconds*/,
                    RtAudioStreamStatus status, void* self)
    {
        auto* samples = static_cast<float*>(output);
        static_cast<RtAudioStream*>(self)->callback_({{samples, frames}, {samples + frames, frames}},
                                                     (status & RTAUDIO_OUTPUT_UNDERFLOW) != 0);
        return 0;
    }

    AudioCallback callback_;
    std::unique_ptr<RtAudio> audio_;
    unsigned errorsSeen_ = rtaudio::errorCount;
};

} // namespace

std::vector<std::string> audioApis()
{
    std::vector<std::string> apis;
    for (const char* api : {"jack", "pulse", "alsa", "core", "asio", "wasapi"})
        if (RtAudio::getCompiledApiByName(api) != RtAudio::UNSPECIFIED)
            apis.emplace_back(api);
    return apis;
}

std::vector<editor::AudioOutputName> listAudioOutputs()
{
    std::vector<editor::AudioOutputName> names;
    for (const std::string& api : audioApis())
        for (const OutputDevice& output : stereoOutputsOf(*makeQuietly(api)))
            names.push_back({api, output.info.name});
    return names;
}

std::unique_ptr<AudioStream> openAudioStream(const editor::DeviceChoice& choice, AudioCallback callback)
{
    std::unique_ptr<RtAudio> audio = makeQuietly(choice.audioApi);
    const std::vector<OutputDevice> outputs = stereoOutputsOf(*audio);
    if (outputs.empty())
        return nullptr;
    return std::make_unique<RtAudioStream>(std::move(audio), chooseOutput(outputs, choice.audioDevice),
                                           choice, std::move(callback));
}

} // namespace timbrel::app
