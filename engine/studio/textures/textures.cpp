#include "engine/studio/textures/textures.h"

#include "engine/module/clock.h"
#include "engine/module/tables.h"

#include <cmath>
#include <utility>

namespace timbrel::studio {
namespace {

constexpr double kPresenceSeconds = 0.008;
constexpr float kDiedAway = 1e-6F;

} // namespace

Textures::Textures(const Surroundings& surroundings)
    : surroundings_(surroundings), step_(static_cast<float>(module::kRateHz / surroundings.rateHz)),
      presenceStep_(static_cast<float>(surroundings.blockSeconds() / kPresenceSeconds))
{
}

void Textures::start(std::uint64_t seed)
{
    active_ = ringing_ = hasString_ = false;
    presence_ = 0;
    stageMemory_ = {};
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
    bool isWritten = false;
    const auto ramp = [&](float from, float to) {
        return GainRamp{from, to, std::exchange(isWritten, true)};
    };
    const auto add = [&](auto& stream, float fromGain, float toGain) {
        stream.interpolator.renderBlock(stream.player, step_, ramp(fromGain, toGain), kernels_, out);
    };
    const bool noisy = levels.noise > 0 || levels_.noise > 0;
    if (noisy) {
        noise_.player.cutoff = levels.noiseCutoff;
        add(noise_, levels_.noise, levels.noise);
    }
    if (fadingClip_.player.isPlaying()) {
        add(fadingClip_, levels_.extra, 0);
        fadingClip_ = {};
    }
    if (ringing_ && hasString_) {
        const double cycles = std::min(std::abs(frequencyHz) / surroundings_.rateHz, 0.5);
        const auto stringStep = static_cast<float>(cycles * string_.player.periodWords());
        ringing_ = string_.interpolator.renderFrames(string_.player, stringStep,
                                                     ramp(levels_.extra, levels.extra), out) > kDiedAway;
    } else if (ringing_) {
        add(clip_, levels_.extra, levels.extra);
        ringing_ = clip_.player.isPlaying();
    }
    if (!isWritten)
        out = {};
    kernels_.passOutputStage(surroundings_.outputStage, stageMemory_, out);

    presence_ = std::clamp(presence_ + (ringing_ || hasString_ ? presenceStep_ : -presenceStep_), 0.0F, 1.0F);
    levels_ = levels;
    active_ =
        noisy || ringing_ || (presence_ > 0 && !hasString_) || std::abs(stageMemory_.lastOutput) > kDiedAway;
}

} // namespace timbrel::studio
