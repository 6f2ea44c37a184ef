#include "app/devices/audio_output.h"

#include "engine/model/error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace timbrel::app {
namespace {

/// Counted in checks and not in time, so that waking from sleep is not taken for a stall. A
/// wireless output can take a second or two to start.
constexpr int kChecksUntilStalled = 15;

/// Nobody hears its latency, and long buffers cost less.
constexpr int kStandInBufferFrames = 512;

} // namespace

void AudioOutput::choose(const editor::DeviceChoice& choice)
{
    stream_.reset();
    choice_ = choice;
    notice_.clear();
    wasLost_ = false;
    dropouts_ = 0;
}

bool AudioOutput::isBroken()
{
    if (!isOnDevice())
        return false;
    // Of a server or driver that hangs, the only sign is that the callbacks cease.
    const unsigned callbacks = callbacks_;
    silentChecks_ = std::exchange(callbacksSeen_, callbacks) == callbacks ? silentChecks_ + 1 : 0;
    return stream_->hasFailed() || silentChecks_ >= kChecksUntilStalled;
}

void AudioOutput::abandon()
{
    choice_.audioApi = stream_->name.api;
    notice_ = fmt::format("The {} audio output has stopped. Timbrel plays again as soon as it is back.",
                          choice_.audioApi);
    wasLost_ = true;
    stream_.reset();
    playToNowhere();
}

void AudioOutput::connect()
{
    if (choice_.audioApi == kNullApi && !stream_)
        play(openNullStream(choice_.rateHz, choice_.bufferFrames, callback()));
    if (choice_.audioApi == kNullApi || isOnDevice())
        return;

    const std::vector<std::string> apis =
        choice_.audioApi.empty() ? audioApis() : std::vector{choice_.audioApi};
    std::vector<std::string> causes;
    for (const std::string& api : apis) {
        editor::DeviceChoice attempt = choice_;
        attempt.audioApi = api;
        try {
            if (std::unique_ptr<AudioStream> stream = openAudioStream(attempt, callback())) {
                play(std::move(stream));
                notice_.clear();
                return;
            }
        } catch (const Error& error) {
            causes.push_back(fmt::format("{}: {}", api, error.what()));
        }
    }
    if (causes.empty())
        causes.push_back(fmt::format("found none on {}", fmt::join(apis, ", ")));
    if (!wasLost_)
        notice_ = fmt::format("No audio output ({}).", fmt::join(causes, "; "));
    if (!stream_)
        playToNowhere();
}

void AudioOutput::refresh()
{
    if (!isOnDevice())
        return;
    stream_->refresh();
    notice_ =
        stream_->isUnplugged ? "No audio output is connected. Timbrel plays again as soon as one is." : "";
    if (!stream_->delayFrames || stream_->isUnplugged) {
        latencySeconds_.reset();
        return;
    }
    // A key waits one buffer for its place in the next, and no device takes less than a buffer to play that.
    const double buffer = stream_->bufferFrames;
    latencySeconds_ = (buffer + std::max(*stream_->delayFrames, buffer)) / stream_->rateHz;
}

void AudioOutput::playToNowhere()
{
    const int rateHz = choice_.rateHz > 0 ? choice_.rateHz : static_cast<int>(synth_.rateHz());
    play(openNullStream(rateHz, kStandInBufferFrames, callback()));
}

void AudioOutput::play(std::unique_ptr<AudioStream> stream)
{
    stream_.reset();
    rateHz_ = stream->rateHz;
    synth_.setRate(rateHz_);
    silentChecks_ = 0;
    latencySeconds_.reset();
    stream->start();
    stream_ = std::move(stream);
}

AudioCallback AudioOutput::callback()
{
    return [this](StereoBlock out, bool afterDropout) { fill(out, afterDropout); };
}

void AudioOutput::fill(StereoBlock out, bool afterDropout) noexcept
{
    const auto start = realtime::Clock::now();
    synth_.render(out, start);
    const double spent = std::chrono::duration<double>(realtime::Clock::now() - start).count();

    constexpr double averagingSeconds = 0.3;
    const double period = static_cast<double>(out.size()) / rateHz_;
    synth_.reportLoad(spent / period, period);
    load_ = load_ + (spent - load_ * period) / std::max(averagingSeconds, period);
    worstCallbackSeconds_ = std::max(worstCallbackSeconds_.load(), spent);
    dropouts_ += afterDropout ? 1 : 0;
    ++callbacks_;
}

} // namespace timbrel::app
