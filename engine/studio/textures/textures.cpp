#include "engine/studio/textures/textures.h"

#include "engine/module/clock.h"
#include "engine/module/tables.h"
#include "engine/studio/levels.h"
#include "engine/studio/ramps.h"

#include <cmath>
#include <utility>

namespace timbrel::studio {
namespace {

constexpr double kOutputStageSeconds = 470e-6;
constexpr double kPresenceSeconds = 0.008;
constexpr float kDiedAway = 1e-6F;

} // namespace

template <typename Player>
float Textures::Stream<Player>::addTo(Block& out, float step, float from, float to)
{
    float peak = 0;
    for (int i = 0; i < kBlockFrames; ++i) {
        const float sample = interpolator.next(player, step);
        out[i] += sample * between(from, to, kBlockTimes[i]);
        peak = std::max(peak, std::abs(sample));
    }
    return peak;
}

Textures::Textures(const Surroundings& surroundings)
    : surroundings_(surroundings),
      pole_(static_cast<float>(std::exp(-1 / (kOutputStageSeconds * surroundings.rateHz))))
{
}

void Textures::start(std::uint64_t seed)
{
    active_ = ringing_ = hasString_ = false;
    presence_ = lastInput_ = lastOutput_ = 0;
    noise_.player.start(surroundings_.rom, seed);
    noise_.interpolator = {};
    clip_ = fadingClip_ = {};
}

void Textures::strike(const Patch& patch, SectionId section, double frequencyHz)
{
    const Transient transient = patch.sections[SectionId::Attack].transient;
    hasString_ = isString(transient);
    if (hasString_) {
        const std::size_t kind = indexOf(transient) - indexOf(Transient::StringVeryLong);
        const float loss =
            static_cast<float>(module::kStringLosses[kind % module::kStringLosses.size()]) / 65536;
        string_.player.pluck(surroundings_.rom.excitation(transient >= Transient::FilteredStringVeryLong),
                             frequencyHz, loss);
        string_.interpolator = {};
        active_ = ringing_ = true;
    }
    enter(patch, section);
    presence_ = ringing_ ? 1 : 0;
}

void Textures::enter(const Patch& patch, SectionId section)
{
    if (hasString_)
        return;
    if (clip_.player.isPlaying())
        fadingClip_ = clip_;
    clip_ = {};
    const Section& settings = patch.sections[section];
    ringing_ = settings.transient != Transient::None && !isString(settings.transient);
    if (ringing_) {
        clip_.player = {surroundings_.rom.transient(static_cast<int>(settings.transient)),
                        settings.loopTransient};
        active_ = true;
    }
}

void Textures::render(const Levels& levels, double frequencyHz, Block& out)
{
    const auto step = static_cast<float>(module::kRateHz / surroundings_.rateHz);
    out.fill(0);
    const bool noisy = levels.noise > 0 || levels_.noise > 0;
    if (noisy) {
        noise_.player.cutoff = levels.noiseCutoff;
        noise_.addTo(out, step, levels_.noise, levels.noise);
    }
    if (fadingClip_.player.isPlaying()) {
        fadingClip_.addTo(out, step, levels_.extra, 0);
        fadingClip_ = {};
    }
    if (ringing_ && hasString_) {
        const double cycles = std::min(std::abs(frequencyHz) / surroundings_.rateHz, 0.5);
        const auto stringStep = static_cast<float>(cycles * string_.player.periodWords());
        ringing_ = string_.addTo(out, stringStep, levels_.extra, levels.extra) > kDiedAway;
    } else if (ringing_) {
        clip_.addTo(out, step, levels_.extra, levels.extra);
        ringing_ = clip_.player.isPlaying();
    }
    lowPass(out);

    const auto presenceStep = static_cast<float>(surroundings_.blockSeconds() / kPresenceSeconds);
    presence_ = std::clamp(presence_ + (ringing_ || hasString_ ? presenceStep : -presenceStep), 0.0F, 1.0F);
    levels_ = levels;
    active_ = noisy || ringing_ || (presence_ > 0 && !hasString_) || std::abs(lastOutput_) > kDiedAway;
}

// The share of the last input makes one pole follow the circuit's slope up to the top of the band.
void Textures::lowPass(Block& block)
{
    constexpr float kLastInputShare = 0.12F;
    constexpr float kAgainstDenormals = 1e-20F;
    const float gain = kTextureLevel * (1 - pole_);
    // Copies stay in registers, where a member might be changed by each store to the block.
    const float pole = pole_;
    float input = lastInput_;
    float output = lastOutput_;
    for (float& sample : block) {
        output = pole * output + (gain * between(sample, input, kLastInputShare) + kAgainstDenormals);
        input = std::exchange(sample, output);
    }
    lastInput_ = input;
    lastOutput_ = output;
}

} // namespace timbrel::studio
