#include "app/devices/audio_stream.h"

#include <atomic>
#include <chrono>
#include <thread>

namespace timbrel::app {
namespace {

class NullStream final : public AudioStream {
public:
    explicit NullStream(AudioCallback callback) : callback_(std::move(callback)) {}

    ~NullStream() override
    {
        closing_ = true;
        if (thread_.joinable())
            thread_.join();
    }

    void start() override
    {
        thread_ = std::thread([this] { run(); });
    }

    bool hasFailed() override { return false; }

private:
    void run()
    {
        using Clock = std::chrono::steady_clock;
        constexpr auto longestCatchUp = std::chrono::milliseconds(200);
        const auto period = std::chrono::nanoseconds(std::chrono::seconds(bufferFrames)) / rateHz;
        std::vector<float> left(bufferFrames);
        std::vector<float> right(bufferFrames);
        for (auto due = Clock::now(); !closing_; due += period) {
            std::this_thread::sleep_until(due);
            const bool fellBehind = Clock::now() - due > longestCatchUp;
            if (fellBehind)
                due = Clock::now();
            callback_({left, right}, fellBehind);
        }
    }

    AudioCallback callback_;
    std::atomic<bool> closing_ = false;
    std::thread thread_;
};

} // namespace

std::unique_ptr<AudioStream> openNullStream(int rateHz, int bufferFrames, AudioCallback callback)
{
    auto stream = std::make_unique<NullStream>(std::move(callback));
    stream->name = {std::string(kNullApi), "No output"};
    stream->rateHz = rateHz > 0 ? rateHz : 48000;
    stream->bufferFrames = bufferFrames;
    return stream;
}

} // namespace timbrel::app
