#include "engine/link/limiter_headroom.h"

#include "engine/files/library_file.h"
#include "engine/link/hardware_warnings.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/library_edits.h"
#include "tests/module/rig/pedalled_chords.h"

#include <gmock/gmock.h>

namespace timbrel::link {
namespace {

std::string warningsOn(const Instrument& instrument)
{
    Library library;
    addInstrument(library, instrument);
    std::string text;
    for (const Problem& problem : hardwareWarnings(library))
        text += problem.message;
    return text;
}

TEST(LimiterHeadroom, WarnsOfAPatchThatClicksAndItsAdviceCuresIt)
{
    const Library& library = files::factoryLibrary();
    for (const std::string_view name : {"Grand Piano", "Gospel Organ", "Trumpet", "Saw"}) {
        SCOPED_TRACE(name);
        Instrument instrument = instrumentOf(library, *findNamed(library.patches, name));
        instrument.patch.gainDb = highestSafeGainDb(instrument);
        EXPECT_GT(test::PedalledChords(instrument, 1).countClicking(25), 0);
        const std::string warning = warningsOn(instrument);
        ASSERT_THAT(warning, testing::HasSubstr("limiter click: lower the gain by "));
        instrument.patch.gainDb -= std::stod(warning.substr(warning.find(" by ") + 4));
        EXPECT_EQ(warningsOn(instrument), "");
        EXPECT_EQ(test::PedalledChords(instrument, 1).countClicking(25), 0);
    }
}

TEST(LimiterHeadroom, NoiseIsNamedWhereTheGainCannotHelpAndMakingRoomTurnsItDown)
{
    Instrument noisy = newInstrument("Noisy");
    for (const EnvelopeId id : {EnvelopeId::NoiseMix, EnvelopeId::NoiseCutoff}) {
        noisy.patch.envelopes[id].initial = 0.6;
        noisy.patch.envelopes[id].segments.fill({Shape::Exponential, 0.6, 50});
    }
    EXPECT_THAT(warningsOn(noisy), testing::HasSubstr("lower the noise mix"));
    const double levelDb = noisy.patch.gainDb + noisy.patch.makeUpDb;
    makeRoomForChords(noisy);
    EXPECT_EQ(warningsOn(noisy), "");
    EXPECT_NEAR(noisy.patch.gainDb + noisy.patch.makeUpDb, levelDb, 0.01);
}

TEST(MakeUp, NeverReachesTheWireAndIsSharedByAPatchSet)
{
    Instrument plain = newInstrument("Plain");
    Instrument raised = newInstrument("Raised");
    raised.patch.makeUpDb = 12;
    EXPECT_TRUE(wordsOf(plain) == wordsOf(raised));
    EXPECT_EQ(moduleMakeUpGain(soundOf(plain)), 1);
    EXPECT_NEAR(moduleMakeUpGain(soundOf(raised)), 3.98, 0.01);

    Library library;
    addInstrument(library, plain);
    addInstrument(library, raised);
    const PatchSet set{.name = "Both", .patches = {"Plain", "", "Raised"}};
    EXPECT_NEAR(moduleMakeUpGain(soundOf(library, set)), 2, 0.01);
}

} // namespace
} // namespace timbrel::link
