#include "engine/studio/filter/voice_filter.h"

#include "engine/studio/ramps.h"

#include <cmath>

namespace timbrel::studio {
namespace {

constexpr double kFilterChangeSeconds = 0.02;
constexpr std::size_t kTextureChannel = 2;

} // namespace

void VoiceFilter::Unit::aim(const Filter& wanted, double rateHz)
{
    filter = wanted;
    const FilterDesign design = designOf(filter);
    sections = design.count;
    for (std::size_t i = 0; i < sections; ++i)
        to.sections[i] = digitalSectionOf(design.sections[i], rateHz);
    // The make-up keeps a source of ordinary level at that level.
    constexpr double kOrdinaryLevel = 0.6;
    const double gain = 16 * filter.drive * filter.drive;
    to.driveGain = static_cast<float>(gain);
    to.driveMakeUp = static_cast<float>(std::sqrt(1 + gain * gain * kOrdinaryLevel * kOrdinaryLevel));
}

void VoiceFilter::Unit::submit(const Channels& channels, FilterBank& bank)
{
    for (std::size_t i = 0; i < channels.size() && sections > 0; ++i)
        if (channels[i])
            bank.add({channels[i], &memories[i], &from, &to}, sections, driven && i != kTextureChannel);
}

void VoiceFilter::start(const Filter& filter, bool driven)
{
    stereo_ = false;
    arrived_ = 1;
    on_ = filter.type != FilterType::Off;
    if (on_ || current_.filter.type != FilterType::Off)
        begin(filter, driven);
}

void VoiceFilter::begin(const Filter& filter, bool driven)
{
    current_.driven = driven;
    current_.memories = {};
    current_.aim(filter, rateHz_);
    current_.from = current_.to;
}

void VoiceFilter::steer(const Filter& filter, bool driven)
{
    current_.from = current_.to;
    if (filter.type == current_.filter.type && driven == current_.driven) {
        if (filter != current_.filter)
            current_.aim(filter, rateHz_);
    } else if (arrived_ == 1) {
        previous_ = current_;
        arrived_ = 0;
        begin(filter, driven);
    }
    on_ = current_.filter.type != FilterType::Off || arrived_ < 1;
}

void VoiceFilter::submit(const Channels& channels, FilterBank& bank)
{
    if (channels[1] && !stereo_) {
        stereo_ = true;
        for (Unit* unit : {&current_, &previous_})
            unit->memories[1] = unit->memories[0];
    }
    if (arrived_ < 1)
        crossfade(channels, bank);
    else
        current_.submit(channels, bank);
}

void VoiceFilter::crossfade(const Channels& channels, FilterBank& bank)
{
    std::array<Block, 3> old;
    Channels oldChannels{};
    for (std::size_t c = 0; c < channels.size(); ++c)
        if (channels[c]) {
            old[c] = *channels[c];
            oldChannels[c] = &old[c];
        }
    // The new filter's input fades, not its output: a sudden start would set a resonance ringing.
    const float before = arrived_;
    arrived_ = std::min(1.0F, arrived_ + static_cast<float>(kBlockFrames / (kFilterChangeSeconds * rateHz_)));
    Block shares;
    for (int i = 0; i < kBlockFrames; ++i)
        shares[i] = smoothStep(between(before, arrived_, kBlockTimes[i]));
    for (Block* block : channels)
        for (int i = 0; block && i < kBlockFrames; ++i)
            (*block)[i] *= shares[i];
    previous_.submit(oldChannels, bank);
    current_.submit(channels, bank);
    bank.run();
    for (std::size_t c = 0; c < channels.size(); ++c)
        for (int i = 0; channels[c] && i < kBlockFrames; ++i)
            (*channels[c])[i] += (1 - shares[i]) * old[c][i];
}

} // namespace timbrel::studio
