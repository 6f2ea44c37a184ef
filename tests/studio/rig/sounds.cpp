#include "tests/studio/rig/sounds.h"

#include "engine/studio/sources/registry.h"
#include "engine/studio/voice/random.h"

#include <cmath>

namespace timbrel::test {

void setValues(Patch& patch, const KeyedValues& values)
{
    for (const auto& [key, value] : values) {
        const auto parameter =
            findStudioParameter(patch, *findSource(studio::sourceCatalog(), patch.source), key);
        if (!parameter)
            throw std::invalid_argument("no parameter " + key);
        parameter->set(patch, value);
    }
}

Instrument shaped(std::string_view name, const KeyedValues& values, const std::vector<EffectType>& effects)
{
    Instrument instrument = factoryInstrument(name);
    for (const EffectType type : effects)
        addEffect(instrument.patch, type);
    setValues(instrument.patch, values);
    return instrument;
}

Instrument flatInstrument(const KeyedValues& values, const std::vector<EffectType>& effects)
{
    Instrument instrument = shaped("Sine", values, effects);
    Spectrum spectrum;
    spectrum.fill(0.01F);
    instrument.waveSet = uniformWaveSet("Flat", spectrum);
    return instrument;
}

double hzOfKey(int key)
{
    return 440 * std::exp2((key - 69) / 12.0);
}

std::vector<double> responseDb(const Instrument& flat, int key, double rateHz)
{
    const auto heard = [&](const Instrument& instrument) {
        Player player(instrument, rateHz);
        player.on(key);
        return player.steady(12 / hzOfKey(key));
    };
    const Signal plain = heard(flatInstrument());
    const Signal changed = heard(flat);
    std::vector<double> gains;
    for (int h = 1; h <= kHarmonicCount; ++h)
        gains.push_back(
            decibels(changed.amplitudeAt(h * hzOfKey(key)) / plain.amplitudeAt(h * hzOfKey(key))));
    return gains;
}

void randomiseStudioSettings(Patch& patch, std::uint64_t seed)
{
    studio::Random random(seed);
    const SourceSpec& source = *findSource(studio::sourceCatalog(), patch.source);
    patch.effects.clear();
    for (std::size_t count = random.next() % (kMaxEffects + 1); count > 0; --count)
        addEffect(patch, kEffectTypes[random.next() % kEffectTypeCount]);
    for (const StudioParameter& parameter : studioParametersOf(patch, source))
        if (parameter.home != StudioParameter::Home::Source && random.next() % 4 > 0)
            parameter.set(patch, parameter.spec->valueAt(std::clamp(0.5 + 0.6 * random.bipolar(), 0.0, 1.0)));
    const std::vector<StudioParameter> targets = modTargetsOf(patch, source);
    patch.modulation.resize(random.next() % (kMaxModRoutes + 1));
    for (ModRoute& route : patch.modulation)
        route = {.source = static_cast<ModSource>(random.next() % kModSourceCount),
                 .depth = random.bipolar(),
                 .target = targets[random.next() % targets.size()].key};
}

} // namespace timbrel::test
