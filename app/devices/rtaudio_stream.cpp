#include "app/devices/audio_apis.h"
#include "app/devices/rtaudio_bridge.h"

#include <algorithm>
#include <chrono>
#include <utility>

namespace timbrel::app {
namespace {

struct OutputDevice {
    unsigned id;
    RtAudio::DeviceInfo info;
};

std::vector<OutputDevice> outputsOf(RtAudio& audio)
{
    std::vector<OutputDevice> outputs;
    for (const unsigned id : rtaudio::deviceIds(audio)) {
        try {
            if (RtAudio::DeviceInfo info = audio.getDeviceInfo(id); info.outputChannels > 0)
                outputs.push_back({id, std::move(info)});
        } catch (const std::exception&) {
            continue; // It was unplugged while we looked.
        }
    }
    return outputs;
}

std::vector<std::string> namesOf(const std::vector<OutputDevice>& outputs)
{
    std::vector<std::string> names(outputs.size());
    std::ranges::transform(outputs, names.begin(), [](const OutputDevice& each) { return each.info.name; });
    return names;
}

OutputDevice chooseOutput(const std::vector<OutputDevice>& outputs, const std::string& wanted)
{
    for (const OutputDevice& output : outputs)
        if (wanted.empty() && output.info.isDefaultOutput)
            return output;
    return outputs[findOutput(namesOf(outputs), wanted)];
}

class RtAudioStream final : public AudioStream {
public:
    RtAudioStream(std::unique_ptr<RtAudio> audio, const OutputDevice& device,
                  const editor::DeviceChoice& choice, AudioCallback callback)
        : callback_(std::move(callback)), audio_(std::move(audio))
    {
        const unsigned ownRate =
            device.info.preferredSampleRate > 0 ? device.info.preferredSampleRate : 48000;
        const unsigned rate = choice.rateHz > 0 ? static_cast<unsigned>(choice.rateHz) : ownRate;
        RtAudio::StreamParameters parameters;
        parameters.deviceId = device.id;
        parameters.nChannels = std::min(device.info.outputChannels, 2U);
        RtAudio::StreamOptions options;
        options.flags = RTAUDIO_NONINTERLEAVED | RTAUDIO_SCHEDULE_REALTIME;
        options.streamName = "timbrel";
        options.priority = 70;
        options.numberOfBuffers = 2;
        auto frames = static_cast<unsigned>(choice.bufferFrames);
        rtaudio::open(*audio_, &parameters, nullptr, RTAUDIO_FLOAT32, rate, &frames, &RtAudioStream::fill,
                      this, &options);
        name = {choice.audioApi, device.info.name};
        // ALSA takes the nearest rate that the device has, without a word.
        rateHz = checkedRateHz(audio_->getStreamSampleRate());
        bufferFrames = static_cast<int>(frames);
        if (parameters.nChannels == 1)
            rightOfMono_.resize(frames);
    }

    /// Never stopStream(): it waits for a device that may have gone.
    ~RtAudioStream() override
    {
        if (audio_->isStreamOpen())
            audio_->closeStream();
    }

    void start() override { rtaudio::start(*audio_); }

    /// With its device gone RtAudio spins, and reports a failed write on every turn. An underrun is reported
    /// in the same way, but also shows in the next callback. PipeWire's ALSA plug-in calls the loss of its
    /// server an underrun too, and does so more often than any device could run dry.
    bool hasFailed() override
    {
        constexpr int mostStrayErrors = 8;
        const auto now = std::chrono::steady_clock::now();
        const std::chrono::duration<double> elapsed = now - std::exchange(checked_, now);
        const double periods = elapsed.count() * rateHz / bufferFrames;
        const unsigned allErrors = rtaudio::errorCount;
        const double errors = allErrors - std::exchange(errorsSeen_, allErrors);
        const double underruns = underruns_.exchange(0);
        return errors > std::min(underruns, periods) + mostStrayErrors || !audio_->isStreamOpen();
    }

    void refresh() override
    {
        if (const long frames = queuedFrames_; frames > 0)
            delayFrames = static_cast<double>(frames);
    }

private:
    static int fill(void* output, void* /*input*/, unsigned frames, double /*seconds*/,
                    RtAudioStreamStatus status, void* self)
    {
        auto& stream = *static_cast<RtAudioStream*>(self);
        const bool afterDropout = (status & RTAUDIO_OUTPUT_UNDERFLOW) != 0;
        stream.underruns_ += afterDropout ? 1 : 0;
        stream.queuedFrames_ = stream.audio_->getStreamLatency(); // This thread is the one that writes it.

        const std::span left(static_cast<float*>(output), frames);
        const bool isMono = !stream.rightOfMono_.empty();
        const std::span right(isMono ? stream.rightOfMono_.data() : left.data() + frames, frames);
        stream.callback_({left, right}, afterDropout);
        for (std::size_t i = 0; isMono && i < frames; ++i)
            left[i] = (left[i] + right[i]) / 2;
        return 0;
    }

    AudioCallback callback_;
    std::vector<float> rightOfMono_;
    std::atomic<unsigned> underruns_ = 0;
    std::atomic<long> queuedFrames_ = 0;
    unsigned errorsSeen_ = rtaudio::errorCount;
    std::chrono::steady_clock::time_point checked_ = std::chrono::steady_clock::now();
    std::unique_ptr<RtAudio> audio_;
};

} // namespace

bool rtAudioHas(const std::string& api)
{
    return RtAudio::getCompiledApiByName(api) != RtAudio::UNSPECIFIED;
}

std::vector<std::string> rtAudioOutputs(const std::string& api)
{
    return namesOf(outputsOf(*rtaudio::make(RtAudio::getCompiledApiByName(api))));
}

std::unique_ptr<AudioStream> openRtAudioStream(const editor::DeviceChoice& choice, AudioCallback callback)
{
    std::unique_ptr<RtAudio> audio = rtaudio::make(RtAudio::getCompiledApiByName(choice.audioApi));
    const std::vector<OutputDevice> outputs = outputsOf(*audio);
    if (outputs.empty())
        return nullptr;
    return std::make_unique<RtAudioStream>(std::move(audio), chooseOutput(outputs, choice.audioDevice),
                                           choice, std::move(callback));
}

} // namespace timbrel::app
