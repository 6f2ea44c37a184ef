#include "engine/conversion/convert.h"

#include "engine/conversion/harmonic_meter.h"
#include "engine/conversion/partials_meter.h"
#include "engine/link/hardware_warnings.h"
#include "engine/link/limiter_headroom.h"
#include "engine/model/error.h"
#include "engine/model/library_edits.h"
#include "engine/model/parameters.h"
#include "engine/model/units.h"

#include <fmt/format.h>

namespace timbrel::conversion {
namespace {

/// The velocities that come closest to playing each layer alone.
constexpr std::array<float, kLayerCount> kLayerVelocities{1, 50, 100};

/// Against the strongest harmonic.
constexpr float kWorthMentioning = 0.01F;

/// Levels are rounded, so that the patch reads well as text.
constexpr float kLevelSteps = 10000;

/// A route whose effect the sectors or layers hold.
bool isSampled(const ModRoute& route)
{
    return route.via == ModSource::None &&
           (route.source == ModSource::Key || route.source == ModSource::Velocity);
}

std::string_view signalLabel(ModSource source)
{
    return modSourceChoices()[indexOf(source)].label;
}

class Converter {
public:
    Converter(const Instrument& instrument, const Sweep& sweep)
        : patch_(instrument.patch), sweep_(sweep), reducer_(*convertibleSourceOf(patch_).reducer),
          specs_(convertibleSourceOf(patch_).spec.parameters), settings_(studio::valuesOf(patch_, specs_)),
          driver_(drivingRoute(patch_, *sweep.parameter))
    {
        if (patch_.source == kPartialsSource)
            partials_.emplace(instrument, losses_);
    }

    Conversion run()
    {
        made_.patch = patch_;
        made_.patch.source = kWaveSetSource;
        made_.patch.sourceValues.clear();
        made_.patch.waveSet.clear();
        made_.patch.bodyFilter.clear();
        made_.patch.partialSet.clear();
        made_.patch.morphPartialSet.clear();
        made_.patch.oscillators = 1;
        made_.patch.detune1Cents = made_.patch.detune1Hz = 0;
        takeColour();
        for (int sector = 0; sector < kSectorCount; ++sector)
            measureSector(sector);
        takeRoutes();
        std::string sweptBy = takeSweep();
        if (partials_) {
            partials_->shapeAmplitude(made_.patch);
            if (partials_->hasLayers())
                made_.waveSet.intensitySource = Controller::Velocity;
        }
        fitLevels();
        reportWarnings();
        return {std::move(made_), std::move(sweptBy), losses_.sentences()};
    }

private:
    bool sweepsTime() const { return sweep_.parameter == &studio::kNoteTimeSpec; }

    void takeColour()
    {
        for (int band = 0; band < kBandCount; ++band)
            made_.bodyFilter.gainsDb[band] =
                std::round(10 * std::max(gainToDb(reducer_.colourAt(settings_, bandHz(band))), -24.0)) / 10;
    }

    /// What a route's source stands at in a held note.
    double restingSignal(ModSource source, int key, float velocity) const
    {
        if (const auto envelope = envelopeOf(source))
            return patch_.envelopes[*envelope].gainSource == Controller::None
                       ? patch_.envelopes[*envelope].segments[SectionId::Sustain].target
                       : 0;
        return source == ModSource::Velocity ? velocity / 127.0
               : source == ModSource::Key    ? (key - 60) / 60.0
                                             : 0;
    }

    studio::SourceParameters reducedValues(int key, float velocity, double along)
    {
        studio::SourceParameters values{};
        for (std::size_t i = 0; i < specs_.size(); ++i) {
            const ParamSpec& spec = specs_[i];
            const double value = &spec == sweep_.parameter ? sweep_.valueAt(along) : settings_[i];
            double shift = 0;
            for (const ModRoute& route : patch_.modulation)
                if (route.target == spec.key && &route != driver_)
                    shift += route.depth * restingSignal(route.source, key, velocity) *
                             (route.via == ModSource::None ? 1 : restingSignal(route.via, key, velocity));
            values[i] = static_cast<float>(shift == 0 ? value : spec.valueAt(spec.positionOf(value) + shift));
        }
        reducer_.reduce(values, losses_);
        return values;
    }

    void measureSector(int sector)
    {
        const double noteHz = keyToHz(sectorKey(sector));
        std::optional<HarmonicMeter> meter;
        if (!partials_)
            meter.emplace(patch_, noteHz);
        const auto read = [&](float velocity, double along) {
            const studio::SourceParameters values = reducedValues(sectorKey(sector), velocity, along);
            const auto time = sweepsTime() ? std::optional(sweep_.valueAt(along)) : std::nullopt;
            return meter ? meter->read(values)
                         : partials_->read(values, sectorKey(sector), static_cast<int>(velocity), time);
        };
        const auto body = made_.bodyFilter.normalisedGains();
        for (int layer = 0; layer < kLayerCount; ++layer)
            for (int wave = 0; wave < kWaveCount; ++wave) {
                const Reading reading = read(kLayerVelocities[layer], wave / (kWaveCount - 1.0));
                losses_.addIf(reading.strongestAbove > kWorthMentioning * std::ranges::max(reading.harmonics),
                              "Partials above the 32nd.");
                for (int h = 0; h < kHarmonicCount; ++h) {
                    const double hz = std::min(noteHz * (h + 1), bandHz(kBandCount - 1));
                    made_.waveSet.at(sector, layer, wave)[h] = static_cast<float>(
                        reading.harmonics[h] * reducer_.colourAt(settings_, hz) / bodyGainAt(body, hz));
                }
            }
    }

    void takeRoutes()
    {
        std::erase_if(made_.patch.modulation,
                      [&](const ModRoute& route) { return findSpec(specs_, route.target); });
        for (const ModRoute& route : patch_.modulation) {
            const ParamSpec* target = findSpec(specs_, route.target);
            if (!target || &route == driver_ || route.source == ModSource::None || route.depth == 0)
                continue;
            if (route.source == ModSource::Velocity || route.via == ModSource::Velocity)
                made_.waveSet.intensitySource = Controller::Velocity;
            losses_.addIf(!isSampled(route), fmt::format("Modulation: {} no longer moves {}.",
                                                         signalLabel(route.source), target->label));
        }
    }

    std::string takeSweep()
    {
        Envelope& morph = made_.patch.envelopes[EnvelopeId::Morph];
        made_.patch.lfos[LfoId::Morph].enabled = false;
        if (partials_ && sweepsTime()) {
            partials_->shapeMorph(made_.patch, std::max(sweep_.from, sweep_.to));
            return "The morph envelope plays the sweep, as the note did.";
        }
        if (const auto envelope = driver_ ? envelopeOf(driver_->source) : std::nullopt) {
            morph = patch_.envelopes[*envelope];
            return fmt::format("The morph envelope plays the sweep, as the patch's {} did.",
                               signalLabel(driver_->source));
        }
        morph = {.initial = 1, .gainSource = driver_ ? *controllerOf(driver_->source) : Controller::ModWheel};
        morph.segments.fill({.shape = Shape::Exponential, .target = 1});
        return fmt::format("{} plays the sweep. On the module, raise it a little before the note starts.",
                           controllerChoices()[indexOf(morph.gainSource)].label);
    }

    void fitLevels()
    {
        float highest = 0;
        for (const Spectrum& spectrum : made_.waveSet.waveforms)
            highest = std::max(highest, std::ranges::max(spectrum));
        if (highest < 1 / kLevelSteps)
            throw Error(
                fmt::format("patch \"{}\" has nothing in its first 32 harmonics to convert", patch_.name));
        for (Spectrum& spectrum : made_.waveSet.waveforms)
            for (float& level : spectrum)
                level = std::round(level / highest * kLevelSteps) / kLevelSteps;

        const double sameDb = std::round(10 * (patch_.gainDb + gainToDb(highest))) / 10;
        const double safeDb = link::highestSafeGainDb(made_);
        made_.patch.gainDb = findParameter<Patch>("gainDb")->spec.constrain(std::min(sameDb, safeDb));
        losses_.addIf(sameDb > safeDb + 0.5,
                      fmt::format("Level: {:.1f} dB quieter, or the module would distort.", sameDb - safeDb));
        link::makeRoomForChords(made_);
    }

    /// The envelopes, LFOs and glide are the user's own, so what the module gets wrong in them is only named.
    void reportWarnings()
    {
        Library library;
        addInstrument(library, made_);
        for (const Problem& problem : link::hardwareWarnings(library))
            losses_.addIf(true, fmt::format("On the module, {}.", problem.message));
    }

    const Patch& patch_;
    const Sweep& sweep_;
    const studio::Reducer& reducer_;
    std::span<const ParamSpec> specs_;
    studio::SourceParameters settings_;
    const ModRoute* driver_;
    Instrument made_;
    Losses losses_;
    std::optional<PartialsMeter> partials_;
};

} // namespace

Conversion convertToWaveSet(const Instrument& instrument, const Sweep& sweep)
{
    const Patch& patch = instrument.patch;
    if (std::ranges::count(sweepableParameters(patch), sweep.parameter) == 0)
        throw Error(fmt::format("patch \"{}\" has no such parameter to sweep", patch.name));
    return Converter(instrument, sweep).run();
}

} // namespace timbrel::conversion
