#include "engine/studio/sources/morph/blend.h"
#include "tests/sources/matchers.h"
#include "tests/sources/morph_rig.h"

namespace timbrel::test {
namespace {

/// A blend with one rising zero crossing a cycle, for following the pitch.
Settings smoothWave(const Settings& more)
{
    Settings settings{{Mp::WaveX, -1}, {Mp::WaveY, 1}, {Mp::TrianglePhase, 180}};
    settings.insert(settings.end(), more.begin(), more.end());
    return settings;
}

TEST(MorphWaves, TheGainsSumToTheVolume)
{
    const auto gains = [](morph::Blend blend) {
        const auto perWave = blend.gains();
        return std::vector<double>(perWave.begin(), perWave.end());
    };
    EXPECT_EQ(gains({0, 0}), (std::vector{0.25, 0.25, 0.25, 0.25}));
    EXPECT_EQ(gains({0, 1}), (std::vector{0.5, 0.0, 0.25, 0.25}));
    EXPECT_EQ(gains({1, -1}), (std::vector{0.0, 0.5, 0.5, 0.0}));
    EXPECT_NEAR(PadRig().move(PadAxis::LeftTrigger, 0.5).fundamental(), 0.399 / 2, 0.003);
}

TEST(MorphWaves, InterfereAsTheirPhasesSay)
{
    const auto heard = [](double x, double y) {
        return harmonicsOf(PadRig().move(PadAxis::RightX, x).move(PadAxis::RightY, y).settled(), 440, 3);
    };
    EXPECT_TRUE(allNear(heard(0, 0), {0.399, 0.080, 0.139}));
    EXPECT_TRUE(allNear(heard(1, 0), {0.651, 0.159, 0.150}));
    EXPECT_TRUE(allNear(heard(-1, 0), {0.163, 0, 0.151}));
    EXPECT_TRUE(allNear(heard(-1, 1), {0.095, 0, 0.045}));
    EXPECT_NEAR(PadRig({{Mp::TrianglePhase, 180}}).fundamental(), 0.787, 0.005);
}

TEST(MorphWaves, APhaseCanTurnBackwardsUnderALowNote)
{
    PadRig rig({{Mp::Octave, 1}, {Mp::SawPhase, 170}, {Mp::SquarePhase, 170}, {Mp::TrianglePhase, 170}});
    rig.take(0.1);
    EXPECT_LT(rig.edit({{Mp::SawPhase, 0}, {Mp::SquarePhase, 0}, {Mp::TrianglePhase, 0}}).listen(0.1).peak(),
              1);
    EXPECT_TRUE(allNear(harmonicsOf(rig.settled(), 55, 3), {0.399, 0.080, 0.139}));
}

TEST(MorphWaves, AreBandLimited)
{
    for (const double x : {1.0, -1.0}) {
        Rig rig(morphPatch({{Mp::WaveX, x}, {Mp::WaveY, -x}}));
        rig.engine().setStage({.tuningHz = 2187.5 / 4});
        EXPECT_LT(offHarmonicDb(rig.press(93).settled(0.08), 2187.5), -80) << x;
    }
    EXPECT_LT(Rig(morphPatch({{Mp::Octave, 8}})).press(100).settled().peak(), 1e-6);
}

TEST(MorphWaves, TheBlendIsSmoothed)
{
    PadRig rig(smoothWave({}));
    rig.take(0.1);
    const Signal falling = rig.move(PadAxis::LeftTrigger, 0.1).listen(0.05);
    EXPECT_GT(falling.between(0.003, 0.006).peak(), 0.4);
    EXPECT_LT(falling.between(0.03, 0.05).peak(), 0.11);
}

TEST(MorphPitch, IsNeverRoundedToWholePeriods)
{
    PadRig rig({}, 44100);
    rig.take(0.05);
    for (int tenths = 4360; tenths <= 4420; ++tenths) {
        rig.aimAt(tenths / 10.0).take(0.005);
        EXPECT_NEAR(rig.listen(0.05).strongestHz(), tenths / 10.0, 0.01);
    }
}

TEST(MorphPitch, FollowsCoarseFineAndOctave)
{
    PadRig rig;
    const auto at = [&](double coarse, double fine) {
        return rig.move(PadAxis::LeftY, coarse).move(PadAxis::LeftX, fine).hz();
    };
    EXPECT_TRUE(
        allNear({at(-1, 0), at(1, 0), at(0, -1), at(0, 1), at(0, 0)}, {220, 880, 392.00, 493.88, 440}, 0.05));
    for (int press = 0; press < 5; ++press)
        rig.click(PadButton::Y);
    EXPECT_NEAR(rig.hz(), 7040, 0.05);
    EXPECT_NEAR(rig.click(PadButton::X).hz(), 3520, 0.05);
    for (int press = 0; press < 9; ++press)
        rig.click(PadButton::X);
    EXPECT_NEAR(rig.hz(), 55, 0.05);
}

TEST(MorphPitch, SnapsToJustIntervals)
{
    PadRig rig({{Mp::Snap, 1}});
    const auto from = [&](double hz) { return rig.aimAt(hz).hz(); };
    EXPECT_TRUE(allNear({from(450), from(460), from(500), from(610), from(860)},
                        {440, 469.33, 495, 618.75, 880}, 0.05));
    EXPECT_NEAR(rig.move(PadAxis::LeftX, 0.25).hz(), 880 * std::exp2(0.5 / 12), 0.05);
    EXPECT_NEAR(Rig(morphPatch({{Mp::Snap, 1}})).press(60).settled().strongestHz(), 264, 0.05);
    EXPECT_NEAR(Rig(morphPatch({{Mp::Snap, 1}, {Mp::Key, "c"}})).press(64).settled().strongestHz(),
                keyToHz(60) * 5 / 4, 0.05);
}

TEST(MorphPitch, SnapFollowsTheMasterTuningAndLeavesTheBend)
{
    Rig rig(morphPatch({{Mp::Snap, 1}, {Mp::Smoothing, 1}}));
    rig.engine().setStage({.tuningHz = 430});
    EXPECT_NEAR(rig.press(60).settled().strongestHz(), 258, 0.05);
    EXPECT_NEAR(rig.send(MidiMessage::bend(0, kBendCentre - 1024)).settled().strongestHz(),
                258 * std::exp2(-0.25 / 12), 0.05);
}

TEST(MorphPitch, ScalesDropDegrees)
{
    const auto from = [](std::string_view scale, double hz, double custom = 0) {
        return PadRig({{Mp::Snap, 1}, {Mp::Scale, scale}, {Mp::CustomScale, custom}}).aimAt(hz).hz();
    };
    EXPECT_TRUE(allNear({from("major", 530), from("minor", 550), from("jazz", 500)}, {550, 528, 528}, 0.05));
    EXPECT_NEAR(from("custom", 450, 1 << 7), 330, 0.05);
    EXPECT_NEAR(from("custom", 460), 469.33, 0.05);
}

TEST(MorphPitch, PortamentoIsTheSameAtAnyRateAndBlockSize)
{
    for (const double rateHz : {44100.0, 96000.0})
        for (const std::size_t blockFrames : {64, 1024}) {
            PadRig rig(smoothWave({{Mp::Smoothing, 0.65}}), rateHz);
            rig.take(6400 / rateHz, blockFrames);
            const double when = 0.1 + (rig.engine().latencyFrames() + 16) / rateHz;
            const std::vector<Cycle> cycles = cyclesOf(rig.aimAt(880).take(0.12, blockFrames).left);
            const Cycle nearest =
                std::ranges::min(cycles, {}, [&](Cycle cycle) { return std::abs(cycle.seconds - when); });
            EXPECT_NEAR(nearest.hz, 687.8, 2) << rateHz;
        }
}

TEST(MorphPitch, PortamentoCanFreezeAndSnapSkipsIt)
{
    PadRig rig({{Mp::Smoothing, 1}});
    rig.take(0.01);
    EXPECT_NEAR(rig.aimAt(880).hz(), 440, 0.05);
    EXPECT_NEAR(rig.click(PadButton::B).listen(0.05).between(0.005, 0.05).strongestHz(), 880, 0.05);
}

TEST(MorphPitch, VibratoIsSymmetricInCentsWhileHeld)
{
    PadRig rig(smoothWave({}));
    const std::vector<Cycle> cycles = cyclesOf(rig.hold(PadButton::A).settled(1));
    const auto [lowest, highest] = std::ranges::minmax(cycles, {}, &Cycle::hz);
    EXPECT_TRUE(allNear({lowest.hz, highest.hz}, {410.53, 471.58}, 0.5));
    int swings = 0;
    for (std::size_t i = 1; i < cycles.size(); ++i)
        swings += cycles[i - 1].hz < 440 && cycles[i].hz >= 440 ? 1 : 0;
    EXPECT_EQ(swings, 7);
    EXPECT_NEAR(rig.hold(PadButton::A, false).hz(), 440, 0.05);
}

TEST(MorphPitch, NotesStartOnPitchUnlessThePatchIsMonoLegato)
{
    Patch patch = morphPatch({{Mp::Smoothing, 0.65}});
    Rig poly(patch);
    poly.press(60).take(0.05);
    const Signal both = poly.press(69).listen(0.15);
    EXPECT_TRUE(allNear({both.amplitudeAt(keyToHz(60)), both.amplitudeAt(440)}, {0.399, 0.399}));

    patch.voiceMode = VoiceMode::Legato;
    Rig legato(patch);
    legato.press(69).take(0.1);
    legato.press(81).take(0.1);
    EXPECT_EQ(legato.state().voiceCount, 1);
    EXPECT_NEAR(legato.state().voices[0].frequencyHz, 687.8, 5);
}

} // namespace
} // namespace timbrel::test
