#include "engine/conversion/partials_meter.h"

#include "engine/model/error.h"
#include "engine/model/harmonic_shares.h"
#include "engine/studio/sources/partials/partials_source.h"
#include "engine/studio/sources/partials/timbre.h"

#include <fmt/format.h>

#include <cmath>
#include <numeric>

namespace timbrel::conversion {
namespace {

using PartialsParam = studio::partials::Param;

constexpr int kTypicalKey = 60;
constexpr int kTypicalVelocity = 100;

double sizeOf(const Reading& reading)
{
    const Spectrum& levels = reading.harmonics;
    return std::sqrt(std::inner_product(levels.begin(), levels.end(), levels.begin(), 1e-12));
}

} // namespace

PartialsMeter::PartialsMeter(const Instrument& instrument, Losses& losses)
    : instrument_(instrument, 0), losses_(losses)
{
    if (instrument.partialSet.layout == ZoneLayout::Kit)
        throw Error(fmt::format("patch \"{}\" is a kit, and a WaveSet has one sound for all its keys",
                                instrument.patch.name));
    studio::assign(instrument_.settings, PartialsParam::Variation, 0);
    measureCourse();
}

void PartialsMeter::measureCourse()
{
    const studio::partials::ZoneMix mix =
        instrument_.partials->sets[0]->mixFor(ZoneLayout::Pitched, kTypicalKey, kTypicalVelocity);
    const double speed = studio::Values<PartialsParam>(instrument_.settings)[PartialsParam::Speed];
    if (mix.count == 0 || speed == 0)
        return;
    const studio::partials::PreparedZone& zone = *mix.shares[0].zone;
    losses_.addIf(!zone.zone->pitchCents.empty(), "The recorded drift and vibrato.");
    const auto sizeAt = [&](double ms) {
        return sizeOf(readAt(instrument_.settings, kTypicalKey, kTypicalVelocity, ms));
    };
    const double wholeMs = std::clamp(zone.lengthMs / speed, 10.0, 20000.0);
    std::vector<std::pair<double, double>> sizes;
    for (int step = 0; step <= 40; ++step) {
        const double ms = wholeMs / 2 * std::pow(step / 40.0, 3);
        sizes.emplace_back(sizeAt(ms), ms);
    }
    const double loudest = std::ranges::max(sizes).first;
    const double enough = (zone.zone->held ? 0.7 : 0.9) * loudest;
    attackMs_ = std::ranges::find_if(sizes, [&](const auto& size) { return size.first >= enough; })->second;
    lengthMs_ = wholeMs - attackMs_;
    if (!zone.zone->held)
        fallMs_ = lengthMs_ / 2 / std::max(0.05, std::log(loudest / sizeAt(attackMs_ + lengthMs_ / 2)));
}

Reading PartialsMeter::readAt(const studio::SourceParameters& values, int key, int velocity, double ms)
{
    using namespace studio::partials;
    const studio::VoiceContext context{.instrument = &instrument_,
                                       .note = {.key = key, .velocity = velocity},
                                       .noteHz = keyToHz(key),
                                       .values = values};
    const auto timbre = std::make_unique<Timbre>(studio::Random());
    const auto bank = std::make_unique<Bank>();
    timbre->choose(context, Timbre::choiceOf(context));
    timbre->advance(context, ms / 1000);
    bank->lineCount = paddedLines(timbre->partialCount());
    // From silence, the step of one block is the level itself.
    const float worthMentioning = timbre->aim(context, 1, 1, *bank) / 30;

    Reading reading;
    bool isInharmonic = false;
    for (int line = kFirstPartial; line < kFirstPartial + timbre->partialCount(); ++line) {
        const float level = bank->steps[line];
        addToHarmonics(reading.harmonics, context.noteHz, bank->ratios[line], level * level);
        const float harmonic = std::max(1.0F, std::round(bank->ratios[line]));
        if (harmonic > kHarmonicCount) {
            reading.strongestAbove = std::max(reading.strongestAbove, level);
            continue;
        }
        isInharmonic |= level > worthMentioning && std::abs(bank->ratios[line] / harmonic - 1) > 0.006F;
    }
    for (float& power : reading.harmonics)
        power = std::sqrt(power);
    losses_.addIf(isInharmonic,
                  "Partials between the harmonics: each moves to the nearest, or to both from midway.");
    losses_.addIf(*std::max_element(bank->steps.begin(), bank->steps.begin() + kFirstPartial) >
                      worthMentioning / 10,
                  "The bands of noise.");
    return reading;
}

Reading PartialsMeter::read(const studio::SourceParameters& values, int key, int velocity,
                            std::optional<double> share)
{
    const double laterMs = lengthMs_ * share.value_or(fallMs_ ? 0.05 : 0.3);
    Reading reading = readAt(values, key, velocity, attackMs_ + laterMs);
    if (!fallMs_)
        return reading;
    // A key that rings longer than the typical one may not rise above its own start.
    const double lift = std::min(std::exp(laterMs / *fallMs_),
                                 sizeOf(readAt(values, key, velocity, attackMs_)) / sizeOf(reading));
    for (float& level : reading.harmonics)
        level *= static_cast<float>(std::max(lift, 1.0));
    return reading;
}

bool PartialsMeter::hasLayers() const
{
    const auto zones = instrument_.partialSet.zones.all();
    return std::ranges::any_of(zones, [&](const auto& zone) { return zone->velocity != zones[0]->velocity; });
}

void PartialsMeter::shapeAmplitude(Patch& patch) const
{
    Envelope& amplitude = patch.envelopes[EnvelopeId::Amplitude];
    Segment& attack = amplitude.segments[SectionId::Attack];
    amplitude.initial = 0;
    if (attackMs_ > 3 * attack.timeMs) {
        attack = {.shape = Shape::Linear, .target = 1, .timeMs = std::round(attackMs_)};
        Section& section = patch.sections[SectionId::Attack];
        section.lengthMs = std::max(section.lengthMs, attack.timeMs);
    }
    if (fallMs_)
        for (const SectionId section : {SectionId::Decay, SectionId::Sustain})
            amplitude.segments[section] = {
                .shape = Shape::Exponential, .target = 0, .timeMs = std::ceil(*fallMs_)};
}

void PartialsMeter::shapeMorph(Patch& patch, double lastShare) const
{
    Envelope& morph = patch.envelopes[EnvelopeId::Morph];
    morph = {};
    morph.segments.fill(
        {.shape = Shape::Exponential,
         .target = 1,
         .timeMs = std::max(1.0, std::round(lastShare * lengthMs_ / studio::kTimeConstantsPerNote))});
    morph.segments[SectionId::Attack].target = 0;
}

} // namespace timbrel::conversion
