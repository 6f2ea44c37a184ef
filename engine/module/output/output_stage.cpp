#include "engine/module/output/output_stage.h"

#include <samplerate.h>

#include <algorithm>
#include <cmath>
#include <new>

namespace timbrel::module {
namespace {

/// How far libsamplerate's medium filter looks ahead, with a frame to spare for rounding.
std::size_t lookAheadFrames(double rateHz)
{
    constexpr double halfLengthFrames = 45.71;
    return static_cast<std::size_t>(std::lround(halfLengthFrames * std::max(1.0, kRateHz / rateHz))) + 3;
}

} // namespace

double AnalogueStage::process(double sample) noexcept
{
    constexpr double pole = 0.950218;
    // Some of the previous sample takes back the treble that a bare one-pole has too much of.
    const double in = 0.88 * sample + 0.12 * previousIn_;
    previousIn_ = sample;
    previousOut_ = pole * previousOut_ + kDcGain * (1 - pole) * in;
    return previousOut_;
}

OutputStage::OutputStage(double rateHz)
    : rateHz_(rateHz), resampler_(src_new(SRC_SINC_MEDIUM_QUALITY, 2, nullptr), src_delete),
      frames_(static_cast<std::size_t>(kMaxBlockFrames * kRateHz / rateHz) + 2),
      resampled_(2 * kMaxBlockFrames)
{
    if (!resampler_)
        throw std::bad_alloc();
    waiting_.reserve(4 * (frames_.size() + lookAheadFrames(rateHz)));
    waiting_.resize(2 * lookAheadFrames(rateHz));
}

double OutputStage::delaySeconds() const noexcept
{
    return static_cast<double>(lookAheadFrames(rateHz_)) / kRateHz;
}

std::span<Frame> OutputStage::framesFor(std::size_t outFrames) noexcept
{
    framesOut_ += outFrames;
    const auto due =
        static_cast<std::uint64_t>(std::ceil(static_cast<double>(framesOut_) * kRateHz / rateHz_));
    frameCount_ = due - framesIn_;
    framesIn_ = due;
    return std::span(frames_).first(frameCount_);
}

void OutputStage::process(std::span<float> left, std::span<float> right) noexcept
{
    constexpr double scale = kGain / 32768;
    for (const Frame frame : std::span(frames_).first(frameCount_)) {
        waiting_.push_back(static_cast<float>(scale * left_.process(frame.left)));
        waiting_.push_back(static_cast<float>(scale * right_.process(frame.right)));
    }
    SRC_DATA data{.data_in = waiting_.data(),
                  .data_out = resampled_.data(),
                  .input_frames = static_cast<long>(waiting_.size() / 2),
                  .output_frames = static_cast<long>(left.size()),
                  .src_ratio = rateHz_ / kRateHz};
    src_process(resampler_.get(), &data);
    waiting_.erase(waiting_.begin(), waiting_.begin() + 2 * data.input_frames_used);
    for (std::size_t i = 0; i < left.size(); ++i) {
        const bool made = static_cast<long>(i) < data.output_frames_gen;
        left[i] = made ? resampled_[2 * i] : 0;
        right[i] = made ? resampled_[2 * i + 1] : 0;
    }
}

} // namespace timbrel::module
