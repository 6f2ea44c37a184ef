#include "engine/studio/effects/delay_network.h"

#include "engine/model/studio/effect_curves.h"

#include <cmath>
#include <numbers>

namespace timbrel::studio {
namespace {

// At full size. No two are near a simple ratio, so their echoes do not pile up.
constexpr std::array kLineMs{41.3, 97.1, 47.9,  109.3, 53.9, 84.7,  61.1, 121.7,
                             67.3, 44.3, 103.1, 57.7,  74.9, 115.1, 79.3, 90.7};
constexpr std::array<std::array<double, 4>, 2> kDiffuserMs{
    {{1.73, 3.37, 6.11, 9.43}, {2.09, 3.83, 5.47, 10.31}}};
constexpr double kSmallestScale = 0.25;
constexpr double kWanderMs = 0.3;
constexpr int kSteeringFrames = 64;
constexpr double kSizeGlideSeconds = 0.5; // From end to end.

/// Each line wanders at its own pace, from 0.31 to 0.9 Hz.
double wanderHz(std::size_t line)
{
    return 0.31 + 0.0393 * static_cast<double>(line * 7 % 16);
}

/// One stage of the fast Hadamard transform. Four of them make it, times four.
std::array<float, 16> butterflies(const std::array<float, 16>& in)
{
    std::array<float, 16> out;
    for (std::size_t i = 0; i < 8; ++i) {
        out[2 * i] = in[i] + in[i + 8];
        out[2 * i + 1] = in[i] - in[i + 8];
    }
    return out;
}

} // namespace

void DelayNetwork::Losses::add(const Losses& other, float factor)
{
    inputGain += factor * other.inputGain;
    for (std::size_t i = 0; i < kLines; ++i) {
        feeds[i] += factor * other.feeds[i];
        poles[i] += factor * other.poles[i];
    }
}

DelayNetwork::DelayNetwork(double rateHz)
    : rateHz_(rateHz), size_(room_.size), lines_((std::ranges::max(kLineMs) + 2 * kWanderMs) * rateHz / 1000)
{
    for (std::size_t side = 0; side < diffusers_.size(); ++side)
        for (std::size_t i = 0; i < kDiffusers; ++i) {
            const double frames = kDiffuserMs[side][i] * rateHz / 1000;
            diffusers_[side][i] = {DelayLine(frames), static_cast<std::size_t>(frames)};
        }
}

void DelayNetwork::set(const Room& room)
{
    lossesStale_ = lossesStale_ || room != room_;
    room_ = room;
}

void DelayNetwork::clear()
{
    for (DiffuserChain& chain : diffusers_)
        for (Diffuser& diffuser : chain)
            diffuser.line.clear();
    lines_.clear();
    damped_ = {};
    untilSteering_ = 0;
    empty_ = lossesStale_ = true;
}

int DelayNetwork::longestPathFrames() const
{
    return static_cast<int>(2 * std::ranges::max(kLineMs) * rateHz_ / 1000);
}

double DelayNetwork::restingFrames(std::size_t line) const
{
    return kLineMs[line] * (kSmallestScale + (1 - kSmallestScale) * size_) * rateHz_ / 1000;
}

// Each line loses what its own length calls for, so every path through the network decays alike.
void DelayNetwork::setLosses()
{
    const double cosine = std::cos(2 * std::numbers::pi * kReverbDampedHz / rateHz_);
    double keptPower = 0;
    for (std::size_t i = 0; i < kLines; ++i) {
        const double gain = std::pow(0.001, restingFrames(i) / (room_.decaySeconds * rateHz_));
        // The limit spares the middle.
        const double treblePower = std::max(std::pow(gain, 2 * (reverbTrebleSpeed(room_.damping) - 1)), 0.05);
        const double b = 1 - treblePower * cosine;
        const double a = 1 - treblePower;
        const double pole = a / (b + std::sqrt(b * b - a * a));
        wantedLosses_.poles[i] = static_cast<float>(pole);
        wantedLosses_.feeds[i] = static_cast<float>(gain * (1 - pole));
        keptPower += gain * gain / kLines;
    }
    wantedLosses_.inputGain = static_cast<float>(std::sqrt((1 - keptPower) / keptPower));
    lossesStale_ = false;
}

void DelayNetwork::steer()
{
    const double seconds = kSteeringFrames / rateHz_;
    // A short decay needs a small room: the tail must fall smoothly, over many echoes.
    const double wantedSize = std::min(room_.size, 1.25 * (room_.decaySeconds - 0.2));
    if (const double gap = std::max(wantedSize, 0.0) - size_; std::abs(gap) > 1e-9) {
        size_ += empty_ ? gap : std::clamp(gap, -seconds / kSizeGlideSeconds, seconds / kSizeGlideSeconds);
        lossesStale_ = true;
    }
    losses_ = wantedLosses_;
    lossesMove_ = lossesStale_ && !empty_;
    if (lossesStale_)
        setLosses();
    if (empty_)
        losses_ = wantedLosses_;
    lossSlopes_ = {};
    lossSlopes_.add(wantedLosses_, 1.0F / kSteeringFrames);
    lossSlopes_.add(losses_, -1.0F / kSteeringFrames);
    for (std::size_t i = 0; i < kLines; ++i) {
        wanderPhases_[i] = std::fmod(wanderPhases_[i] + wanderHz(i) * seconds, 1.0);
        const double wander =
            std::sin(2 * std::numbers::pi * wanderPhases_[i] + 2.4 * static_cast<double>(i));
        const auto frames = static_cast<float>(restingFrames(i) + wander * kWanderMs * rateHz_ / 1000);
        if (empty_)
            frames_[i] = frames;
        frameSlopes_[i] = (frames - frames_[i]) / kSteeringFrames;
    }
    empty_ = false;
    untilSteering_ = kSteeringFrames;
}

float DelayNetwork::diffuse(DiffuserChain& chain, float sample)
{
    constexpr float kFeedback = 0.6F;
    for (Diffuser& diffuser : chain) {
        const float delayed = diffuser.line.at(diffuser.frames);
        const float stored = sample + kFeedback * delayed;
        diffuser.line.write(stored);
        sample = delayed - kFeedback * stored;
    }
    return sample;
}

StereoFrame DelayNetwork::next(StereoFrame in)
{
    if (untilSteering_ == 0)
        steer();
    --untilSteering_;
    if (lossesMove_)
        losses_.add(lossSlopes_, 1);

    constexpr float kAgainstDenormals = 1e-18F;
    const std::array fed{losses_.inputGain * diffuse(diffusers_[0], in.left + kAgainstDenormals),
                         losses_.inputGain * diffuse(diffusers_[1], in.right + kAgainstDenormals)};
    const PerLine read = lines_.between(frames_);
    for (std::size_t i = 0; i < kLines; ++i) {
        frames_[i] += frameSlopes_[i];
        damped_[i] = losses_.feeds[i] * read[i] + losses_.poles[i] * damped_[i];
    }
    const PerLine mixed = butterflies(butterflies(butterflies(butterflies(damped_))));

    // The signs follow no row of the matrix, so that an input spreads over all lines at once.
    constexpr PerLine kInputSigns{1, 1, 1, -1, 1, 1, 1, -1, 1, 1, 1, -1, -1, -1, -1, 1};
    PerLine written;
    for (std::size_t i = 0; i < kLines; i += 4)
        setFour(&written[i],
                (fourAt(&mixed[i]) + fourAt(&kInputSigns[i]) * Four{fed[0], fed[1], fed[0], fed[1]}) / 4);
    lines_.write(written);
    // Two rows of the matrix: they are orthogonal, so the sides are uncorrelated.
    return {mixed[5], mixed[10]};
}

} // namespace timbrel::studio
