#ifdef TIMBREL_HAS_PULSE

#include "app/devices/audio_apis.h"
#include "app/devices/pulse/pulse_connection.h"
#include "engine/model/error.h"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <thread>
#include <utility>

namespace timbrel::app {
namespace {

constexpr std::uint32_t kPulseFrameBytes = 2 * sizeof(float);
constexpr std::size_t kLongestPulseBlock = 8192;

std::vector<std::string> descriptionsOf(const std::vector<PulseSink>& sinks)
{
    std::vector<std::string> names(sinks.size());
    std::ranges::transform(sinks, names.begin(), &PulseSink::description);
    return names;
}

/// Once started, the connection belongs to the audio thread, which tells the rest through atomics.
class PulseStream final : public AudioStream {
public:
    PulseStream(std::unique_ptr<PulseConnection> server, AudioCallback callback)
        : callback_(std::move(callback)), server_(std::move(server))
    {
        name.api = "pulse";
    }

    ~PulseStream() override
    {
        closing_ = true;
        server_->wake();
        if (thread_.joinable())
            thread_.join();
        if (stream_) {
            pa_stream_disconnect(stream_);
            pa_stream_unref(stream_);
        }
    }

    /// The server moves a stream to wherever the default output is. One on a chosen sink ends with that sink.
    void connect(const PulseSink& sink, const editor::DeviceChoice& choice)
    {
        // A headset's low rate would stay with the stream when that moves to the speakers.
        const bool isOrdinaryRate = sink.rateHz >= 44100 && sink.rateHz <= kHighestRateHz;
        rateHz = choice.rateHz > 0 ? choice.rateHz : isOrdinaryRate ? static_cast<int>(sink.rateHz) : 48000;
        const pa_sample_spec format{PA_SAMPLE_FLOAT32NE, static_cast<std::uint32_t>(rateHz), 2};

        // The server keeps two requests' worth as a margin, and gives half of the rest to the device.
        const std::uint32_t request = static_cast<std::uint32_t>(choice.bufferFrames) * kPulseFrameBytes;
        constexpr std::uint32_t any = UINT32_MAX;
        const pa_buffer_attr buffer{
            .maxlength = any, .tlength = 4 * request, .prebuf = any, .minreq = request, .fragsize = any};
        const bool isChosen = !choice.audioDevice.empty();
        const auto flags =
            static_cast<pa_stream_flags_t>(PA_STREAM_ADJUST_LATENCY | PA_STREAM_AUTO_TIMING_UPDATE |
                                           (isChosen ? PA_STREAM_DONT_MOVE : PA_STREAM_NOFLAGS));

        stream_ = pa_stream_new(server_->context(), "Timbrel", &format, nullptr);
        if (!stream_ ||
            pa_stream_connect_playback(stream_, isChosen ? sink.id.c_str() : nullptr, &buffer, flags, nullptr,
                                       nullptr) < 0 ||
            !server_->turnUntil([this] { return pa_stream_get_state(stream_) != PA_STREAM_CREATING; }) ||
            !isReady())
            throw Error(server_->lastError());
        pa_stream_set_underflow_callback(
            stream_, [](pa_stream*, void* self) { static_cast<PulseStream*>(self)->hasDroppedOut_ = true; },
            this);
        pa_stream_set_latency_update_callback(
            stream_, [](pa_stream*, void* self) { static_cast<PulseStream*>(self)->noteTiming(); }, this);
        publish();
    }

    void start() override
    {
        thread_ = std::thread([this] { run(); });
        // Refused to a user without the right to it, who then plays at ordinary priority.
        const sched_param priority{.sched_priority = 70};
        pthread_setschedparam(thread_.native_handle(), SCHED_RR, &priority);
    }

    bool hasFailed() override { return hasEnded_; }

    void refresh() override
    {
        bufferFrames = static_cast<int>(requestFrames_);
        if (const double frames = heldFrames_; frames > 0)
            delayFrames = frames;
        if (const std::uint32_t index = sinkIndex_; index != namedSinkIndex_)
            for (const PulseSink& sink : PulseConnection().sinks())
                if (sink.index == index) {
                    namedSinkIndex_ = index;
                    name.device = sink.description;
                    isUnplugged = sink.id == "auto_null";
                }
    }

private:
    bool isReady() const { return pa_stream_get_state(stream_) == PA_STREAM_READY; }

    void run()
    {
        while (!closing_ && isReady()) {
            publish();
            write();
            server_->turn();
        }
        hasEnded_ = true;
    }

    void publish()
    {
        sinkIndex_ = pa_stream_get_device_index(stream_);
        requestFrames_ = pa_stream_get_buffer_attr(stream_)->minreq / kPulseFrameBytes;
    }

    /// We keep the stream's buffer full, so a new frame waits for all of that and then for the device.
    void noteTiming()
    {
        const pa_timing_info* timing = pa_stream_get_timing_info(stream_);
        if (!timing || timing->playing == 0)
            return;
        const double frames =
            static_cast<double>(pa_stream_get_buffer_attr(stream_)->tlength) / kPulseFrameBytes +
            static_cast<double>(timing->sink_usec) * rateHz / 1e6;
        heldFrames_ = frames;
    }

    void write()
    {
        while (!closing_ && isReady()) {
            const std::size_t frames =
                std::min(pa_stream_writable_size(stream_) / kPulseFrameBytes, kLongestPulseBlock);
            if (frames == 0)
                return;
            callback_({{left_.data(), frames}, {right_.data(), frames}},
                      std::exchange(hasDroppedOut_, false));
            for (std::size_t i = 0; i < frames; ++i) {
                interleaved_[2 * i] = left_[i];
                interleaved_[2 * i + 1] = right_[i];
            }
            if (pa_stream_write(stream_, interleaved_.data(), frames * kPulseFrameBytes, nullptr, 0,
                                PA_SEEK_RELATIVE) < 0)
                return;
        }
    }

    AudioCallback callback_;
    std::unique_ptr<PulseConnection> server_;
    pa_stream* stream_ = nullptr;
    std::uint32_t namedSinkIndex_ = PA_INVALID_INDEX;

    std::vector<float> left_ = std::vector<float>(kLongestPulseBlock);
    std::vector<float> right_ = std::vector<float>(kLongestPulseBlock);
    std::vector<float> interleaved_ = std::vector<float>(2 * kLongestPulseBlock);
    bool hasDroppedOut_ = false;

    std::atomic<std::uint32_t> sinkIndex_ = PA_INVALID_INDEX;
    std::atomic<std::uint32_t> requestFrames_ = 0;
    std::atomic<double> heldFrames_ = 0;
    std::atomic<bool> hasEnded_ = false;
    std::atomic<bool> closing_ = false;
    std::thread thread_;
};

} // namespace

std::vector<std::string> pulseOutputs()
{
    return descriptionsOf(PulseConnection().sinks());
}

std::unique_ptr<AudioStream> openPulseStream(const editor::DeviceChoice& choice, AudioCallback callback)
{
    auto server = std::make_unique<PulseConnection>();
    const std::vector<PulseSink> sinks = server->sinks();
    if (sinks.empty())
        return nullptr;
    // `pactl` shows ids, so a user may well give one.
    auto sink = std::ranges::find(
        sinks, choice.audioDevice.empty() ? server->defaultSinkId() : choice.audioDevice, &PulseSink::id);
    if (sink == sinks.end())
        sink = sinks.begin() +
               static_cast<std::ptrdiff_t>(findOutput(descriptionsOf(sinks), choice.audioDevice));
    auto stream = std::make_unique<PulseStream>(std::move(server), std::move(callback));
    stream->connect(*sink, choice);
    return stream;
}

} // namespace timbrel::app

#endif
