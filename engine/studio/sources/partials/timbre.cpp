#include "engine/studio/sources/partials/timbre.h"

#include "engine/model/midi.h"
#include "engine/model/units.h"
#include "engine/studio/ramps.h"
#include "engine/studio/sources/partials/roots.h"

namespace timbrel::studio::partials {
namespace {

// The most by which a strike differs at full variation.
constexpr float kVariedLevelDb = 4;
constexpr float kVariedTiltDb = 1;
constexpr double kVariedPace = 0.1;
constexpr double kVariedCents = 2;

// For each octave above the note, at the end of the knob.
constexpr double kDullingDbPerSecond = 12;
constexpr double kDampingDbPerSecond = 240;

/// Nothing else would end a frozen one-shot.
constexpr double kSlowestOneShot = 0.25;

/// Adds the zone's lines at their places, as far as those are below `count`.
void addAtPlaces(const PreparedZone& zone, const Moment& moment, const LineMap& places, int count,
                 PerLine<float>& sums)
{
    const auto own = std::span(places).first(kFirstPartial + zone.partialCount);
    const auto end = static_cast<int>(
        (own.back() < count ? own.end() : std::ranges::lower_bound(own, count)) - own.begin());
    PerLine<float> amplitudes;
    readZone(zone, moment, end, amplitudes.data());
    // Every zone has the bands in the same places.
    for (int band = 0; band < kFirstPartial; ++band)
        sums[band] += amplitudes[band];
    for (int line = kFirstPartial; line < end; ++line)
        sums[places[line]] += amplitudes[line];
}

} // namespace

Timbre::Choice Timbre::choiceOf(const VoiceContext& context)
{
    const PreparedPartials& prepared = *context.instrument->partials;
    const double velocity = context.note.velocity + 127 * Values<Param>(context.values)[Param::Dynamics];
    return {{prepared.sets[0]->serial(), prepared.sets[1]->serial()},
            prepared.layouts,
            context.note.key,
            static_cast<int>(std::clamp(velocity + 0.5, 1.0, 127.0))};
}

Timbre::Timbre(Random random)
    : random_(random), luck_{random_.bipolar(), random_.bipolar(), random_.bipolar(), random_.next()}
{
}

void Timbre::enterZones(Side& side, const ZoneMix& mix)
{
    const auto playheads = side.playheads;
    const auto before = side.blend.mix.all();
    for (std::size_t layer = 0; layer < mix.count; ++layer) {
        const auto same = std::ranges::find(before, mix.shares[layer].index, &ZoneMix::Share::index);
        side.playheads[layer] = playheads[same == before.end() ? 0 : same - before.begin()];
        side.playheads[layer].enter(*mix.shares[layer].zone);
    }
}

void Timbre::choose(const VoiceContext& context, const Choice& choice, const Timbre* other)
{
    const bool isLikeOther = other && other != this && other->choice_ == choice;
    choice_ = choice;
    const auto mixOf = [&](std::size_t side) {
        return context.instrument->partials->sets[side]->mixFor(choice.layouts[side], choice.key,
                                                                static_cast<float>(choice.velocity));
    };
    const std::array mixes{mixOf(0), mixOf(1)};
    morphs_ = mixes[1].count > 0;
    for (std::size_t s = 0; s < sideCount(); ++s) {
        enterZones(sides_[s], mixes[s]);
        if (isLikeOther)
            sides_[s].blend.copy(other->sides_[s].blend);
        else
            sides_[s].blend.take(mixes[s]);
    }
    if (morphs_ && !isLikeOther)
        Blend::align(sides_[0].blend, sides_[1].blend);
    const auto zones = sides_[0].blend.mix.all();
    oneShot_ = isKit() && !zones.empty() &&
               std::ranges::none_of(zones, [](const auto& share) { return share.zone->zone->held; });
    chokeGroup_ = isKit() && !zones.empty() ? zones[0].zone->zone->chokeGroup : 0;
    shaper_.forget();
}

void Timbre::strikeAgain()
{
    releasedSeconds_ = dullingDb_ = 0;
    for (Side& side : sides_)
        side.playheads = {};
    choice_ = {};
}

float Timbre::morphed(float Blend::*member) const
{
    const Blend& own = sides_[0].blend;
    if (!morphs_)
        return own.*member;
    return between(own.*member, sides_[1].blend.*member, own.mix.count > 0 ? morph_ : 1);
}

void Timbre::advance(const VoiceContext& context, double seconds)
{
    const Values<Param> values(context.values);
    morph_ = morphs_ ? static_cast<float>(values[Param::Morph]) : 0;
    double speed = values[Param::Speed] * (1 + kVariedPace * luck_.pace * values[Param::Variation]);
    if (!context.gate && oneShot_) {
        speed = std::max(speed, kSlowestOneShot);
    } else if (!context.gate) {
        releasedSeconds_ += static_cast<float>(seconds);
        dullingDb_ += static_cast<float>(seconds * kDampingDbPerSecond * std::pow(values[Param::Damping], 2));
    }
    if (const double faster = values[Param::TrebleDecay]; faster > 0)
        dullingDb_ += static_cast<float>(seconds * speed * kDullingDbPerSecond * faster * faster);

    // The heavier zone leads the vibrato: two of equal weight would half cancel.
    double cents = 0;
    double weights = 1e-9;
    for (std::size_t s = 0; s < sideCount(); ++s)
        for (std::size_t layer = 0; layer < sides_[s].blend.mix.count; ++layer) {
            const ZoneMix::Share& share = sides_[s].blend.mix.shares[layer];
            Playhead& playhead = sides_[s].playheads[layer];
            playhead.advance(*share.zone, 1000 * seconds * speed, random_);
            const double weight = weightOf(s) * share.weight * share.weight * share.weight;
            cents += weight *
                     share.zone->zone->pitchCentsAt(playhead.readMs(*share.zone, values[Param::Position]));
            weights += weight;
        }
    const auto ratioOf = [](double inCents) { return inCents == 0 ? 1 : std::exp2(inCents / 1200); };
    curveRatio_ = ratioOf(cents / weights * values[Param::PitchCurve]);
    tuneRatio_ = ratioOf(morphed(&Blend::tuneCents) + kVariedCents * luck_.tuning * values[Param::Variation]);
    zoneHz_ = keyToHz(morphed(&Blend::key));
}

double Timbre::noteHz(const VoiceContext& context) const
{
    return (isKit() ? zoneHz_ : context.noteHz) * context.pitchRatio * tuneRatio_;
}

float Timbre::pan() const
{
    return morphed(&Blend::pan);
}

Colour Timbre::colourOf(const VoiceContext& context) const
{
    const Values<Param> values(context.values);
    const auto valueOf = [&](Param parameter) { return static_cast<float>(values[parameter]); };
    const float variation = valueOf(Param::Variation);
    const double noiseDb = values[Param::Noise];
    // The last 12 dB of the knob fade to nothing.
    const double noiseFade = std::min(1.0, (noiseDb - specOf(Param::Noise).range.low) / 12);
    return {.noteHz = static_cast<float>(std::max(std::abs(noteHz(context)), 1.0)),
            .zoneHz = static_cast<float>(zoneHz_),
            .tiltDb = valueOf(Param::Tilt) + kVariedTiltDb * luck_.tilt * variation,
            .oddEven = valueOf(Param::OddEven),
            .stretch = valueOf(Param::Stretch),
            .formantOctaves = valueOf(Param::Formant) / 12,
            .formantHold = valueOf(Param::FormantHold),
            .noiseGain = noiseDb == 0 ? 1 : static_cast<float>(dbToGain(noiseDb) * noiseFade),
            .partialCount = valueOf(Param::Count),
            .morph = morph_,
            .jitterDb = kVariedLevelDb * variation,
            .jitterSeed = luck_.levels};
}

/// Writes the first `count` amplitudes.
void Timbre::readZones(const Values<Param>& values, int count, PerLine<float>& amplitudes)
{
    const bool inZoneOrder = sides_[0].blend.inZoneOrder;
    if (!inZoneOrder)
        std::fill_n(amplitudes.begin(), count, 0.0F);
    const double position = values[Param::Position];
    Moment moment{.releasedSeconds = releasedSeconds_,
                  .decayOctaves = static_cast<float>(values[Param::TrebleDecay] / 2),
                  .dullingDb = dullingDb_};
    pastFrames_ = true;
    for (std::size_t s = 0; s < sideCount(); ++s) {
        const Blend& blend = sides_[s].blend;
        const bool inRoots = blend.mix.count > 1;
        PerLine<float> roots;
        if (inRoots)
            std::fill_n(roots.begin(), count, 0.0F);
        for (std::size_t layer = 0; layer < blend.mix.count; ++layer) {
            const PreparedZone& zone = *blend.mix.shares[layer].zone;
            moment.ms = static_cast<float>(sides_[s].playheads[layer].readMs(zone, position));
            moment.root = inRoots ? kBlendRoot : 1;
            moment.gain = (inRoots ? 1 : weightOf(s)) * blend.gains[layer];
            if (s == 0 && layer == 0)
                leadingMs_ = moment.ms;
            pastFrames_ = pastFrames_ && (zone.zone->held || moment.ms >= zone.timesMs.back());
            if (inZoneOrder)
                readZone(zone, moment, count, amplitudes.data());
            else if (weightOf(s) > 0)
                addAtPlaces(zone, moment, blend.places[layer], count, inRoots ? roots : amplitudes);
        }
        if (inRoots)
            addFromRoots(count, roots, blend.lines, weightOf(s), amplitudes);
    }
}

float Timbre::aim(const VoiceContext& context, float gain, int blocks, Bank& bank)
{
    const std::optional<OctaveCurve>& body = context.instrument->partials->body;
    shaper_.shape(colourOf(context), sides_[0].blend, morphs_ ? &sides_[1].blend : nullptr,
                  body ? &*body : nullptr, bank.ratios);
    PerLine<float> amplitudes;
    const int count = std::max(shaper_.lineCount(), bank.soundingEnd);
    readZones(Values<Param>(context.values), count, amplitudes);
    shaper_.shiftNoise(amplitudes);
    return aimLines(count, amplitudes.data(), shaper_.gains().data(), gain * shaper_.makeUp(), blocks, bank);
}

} // namespace timbrel::studio::partials
