#include "engine/conversion/convert.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/error.h"
#include "engine/model/library_edits.h"
#include "engine/model/validation.h"
#include "engine/studio/sources/partials/parameters.h"
#include "engine/studio/sources/partials/starts.h"
#include "engine/studio/sources/registry.h"
#include "tests/sources/rig.h"

#include <gmock/gmock.h>

namespace timbrel::test {
namespace {

using studio::partials::Start;
using studio::partials::startingInstrument;

conversion::Conversion convertedAsSuggested(const Instrument& instrument)
{
    return conversion::convertToWaveSet(instrument, conversion::suggestedSweep(instrument.patch));
}

TEST(PartialsConversion, EveryStartBecomesAValidHardwarePatch)
{
    for (const Start start : {Start::Saw, Start::Square, Start::String, Start::Bar}) {
        Library library;
        addInstrument(library, convertedAsSuggested(startingInstrument("Start", start)).instrument);
        EXPECT_TRUE(validate(library, studio::sourceCatalog()).empty());
        EXPECT_TRUE(library.partialSets.empty());
        for (const Problem& warning : link::hardwareWarnings(library))
            ADD_FAILURE() << indexOf(start) << ": " << warning.message;
    }
}

TEST(PartialsConversion, AStringKeepsItsHarmonicsAndTheirDecay)
{
    Instrument string = startingInstrument("String", Start::String);
    setSourceValue(string.patch, specOf(studio::partials::Param::Variation), 0);
    const conversion::Conversion made = convertedAsSuggested(string);
    EXPECT_THAT(made.losses, testing::Contains("The bands of noise."));
    const Signal before = Rig(soundOf(string)).press(53, 100).listen(2.1);
    const Signal after = Rig(soundOf(made.instrument)).press(53, 100).listen(2.1);
    const auto levelDb = [](const Signal& note, double seconds, int harmonic) {
        return decibels(note.between(seconds, seconds + 0.05).amplitudeAt(harmonic * keyToHz(53)) /
                        note.between(0.02, 0.07).amplitudeAt(keyToHz(53)));
    };
    for (const double seconds : {0.02, 0.5, 2.0})
        for (const int harmonic : {1, 2, 5, 10})
            EXPECT_NEAR(levelDb(after, seconds, harmonic), levelDb(before, seconds, harmonic), 3)
                << seconds << ' ' << harmonic;
}

TEST(PartialsConversion, AMorphUnderTheWheelStaysUnderTheWheel)
{
    Instrument saw = startingInstrument("Saw");
    saw.morphPartialSet = studio::partials::startingSet(Start::Square);
    saw.patch.modulation = {{.source = ModSource::ModWheel, .depth = 1, .target = "morph"}};
    const Instrument made = convertedAsSuggested(saw).instrument;
    EXPECT_EQ(made.patch.envelopes[EnvelopeId::Morph].gainSource, Controller::ModWheel);
    EXPECT_NEAR(made.waveSet.at(2, 2, 0)[1] / made.waveSet.at(2, 2, 0)[0], 0.5, 0.01);
    EXPECT_EQ(made.waveSet.at(2, 2, 4)[1], 0);
}

TEST(PartialsConversion, AKitIsRefused)
{
    Instrument kit = startingInstrument("Kit", Start::Bar);
    kit.partialSet.layout = ZoneLayout::Kit;
    EXPECT_THROW(convertedAsSuggested(kit), Error);
}

} // namespace
} // namespace timbrel::test
