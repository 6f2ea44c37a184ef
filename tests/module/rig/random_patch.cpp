#include "tests/module/rig/random_patch.h"

#include "engine/model/library_edits.h"
#include "engine/model/parameters.h"

namespace timbrel::test {
namespace {

double randomValue(const ParamSpec& spec, std::mt19937& random)
{
    const Range limits = spec.limits();
    const double share = static_cast<double>(random()) / std::mt19937::max();
    const std::array choices{limits.low,
                             limits.high,
                             limits.high * (36860 + random() % 2) / 65535,
                             limits.low + share * (limits.high - limits.low),
                             spec.valueAt(share),
                             spec.valueAt(share)};
    return spec.constrain(choices[random() % choices.size()]);
}

template <typename Owner>
void randomise(Owner& owner, std::mt19937& random)
{
    for (const Parameter<Owner>& parameter : parametersOf<Owner>())
        parameter.set(owner, randomValue(parameter.spec, random));
}

} // namespace

Instrument randomInstrument(std::mt19937& random)
{
    Instrument instrument{.patch = {.name = "Random"}};
    Patch& patch = instrument.patch;
    randomise(patch, random);
    for (Section& section : patch.sections)
        randomise(section, random);
    for (Envelope& envelope : patch.envelopes) {
        randomise(envelope, random);
        for (Segment& segment : envelope.segments)
            randomise(segment, random);
    }
    for (Lfo& lfo : patch.lfos)
        randomise(lfo, random);
    for (const char* group :
         {"header", "activeFlags", "playOnceModes", "waveSetModes", "glideEnvelope", "idleRates"})
        for (unsigned count = random() % 50; count > 0; --count)
            patch.inertWords[group].push_back(random() % 4 == 0 ? 36860 : random() % 65536 >> random() % 16);

    randomise(instrument.waveSet, random);
    for (Spectrum& spectrum : instrument.waveSet.waveforms)
        for (float& level : spectrum)
            level = static_cast<float>(random() % 1001) / 1000;
    randomise(instrument.bodyFilter, random);
    for (double& gainDb : instrument.bodyFilter.gainsDb)
        gainDb = randomValue(kBandGainSpec, random);
    return instrument;
}

Library smallLibrary()
{
    Library library;
    addInstrument(library, newInstrument("Organ"));
    Instrument pluck = newInstrument("Pluck");
    pluck.patch.gainDb = -12;
    pluck.patch.sections[SectionId::Attack].transient = Transient::StringShort;
    pluck.patch.envelopes[EnvelopeId::TransientMix].initial = 0.5;
    pluck.patch.envelopes[EnvelopeId::TransientMix].segments[SectionId::Release].timeMs = 20;
    addInstrument(library, pluck);
    library.performances = {{.name = "Duo",
                             .parts = {{.patch = "Organ"}, {.patch = "Pluck", .volume = 0.8}},
                             .processorChannels = {0, 0, 0, 1, 1, 1}},
                            {.name = "Solo", .parts = {{.patch = "Pluck"}}, .haasMs = 3}};
    library.patchSets = {{.name = "Gig", .patches = {"Organ", "Pluck"}, .performances = {"Duo", "Solo"}}};
    return library;
}

} // namespace timbrel::test
