#include "tests/sources/matchers.h"
#include "tests/sources/morph_rig.h"

namespace timbrel::test {
namespace {

/// A parameter as the newest voice has it.
double liveValue(Rig& rig, Mp parameter)
{
    rig.take(0.003);
    return rig.state().voices[0].sourceValues[indexOf(parameter)];
}

TEST(MorphControls, PitchLockHoldsOctaveAndCoarseOnly)
{
    PadRig rig;
    rig.move(PadAxis::LeftY, 0.5).click(PadButton::LeftStick);
    EXPECT_NEAR(rig.move(PadAxis::LeftY, -1).click(PadButton::Y).hz(), 622.25, 0.05);
    EXPECT_NEAR(rig.move(PadAxis::LeftX, 0.5).hz(), 659.26, 0.05);
    EXPECT_NEAR(rig.press(45).settled().amplitudeAt(659.26 / 4), 0.399, 0.005);
    rig.lift(45).take(0.3);
    EXPECT_NEAR(rig.move(PadAxis::LeftX, 0).click(PadButton::LeftStick).hz(), 440, 0.05);
}

TEST(MorphControls, WaveLockHoldsTheBlendButNotTheVolume)
{
    PadRig rig;
    rig.move(PadAxis::RightX, 1).click(PadButton::RightStick);
    EXPECT_NEAR(rig.move(PadAxis::RightX, 0).fundamental(), 0.651, 0.005);
    EXPECT_NEAR(rig.move(PadAxis::LeftTrigger, 0.5).fundamental(), 0.651 / 2, 0.005);
    EXPECT_NEAR(rig.click(PadButton::RightStick).fundamental(), 0.399 / 2, 0.005);
}

TEST(MorphControls, AHeldButtonActsOnce)
{
    PadRig rig;
    for (int repeat = 0; repeat < 4; ++repeat) {
        rig.hold(PadButton::B).take(0.25);
        EXPECT_EQ(liveValue(rig, Mp::Snap), 1);
    }
    EXPECT_EQ(liveValue(rig.hold(PadButton::B, false), Mp::Snap), 1);
    EXPECT_EQ(liveValue(rig.hold(PadButton::B), Mp::Snap), 0);
}

TEST(MorphControls, TheDirectionPadStepsRoundTheScales)
{
    PadRig rig;
    EXPECT_EQ(liveValue(rig.click(PadButton::Up), Mp::Scale), 1);
    EXPECT_EQ(liveValue(rig.click(PadButton::Down).click(PadButton::Down), Mp::Scale), 4);
}

TEST(MorphControls, MidiReachesEveryFunction)
{
    struct Case {
        int controller;
        Mp parameter;
        std::vector<double> at0And63And64And127;
    };
    const double below = -1 / 63.0;
    for (const Case& each : std::vector<Case>{{16, Mp::WaveX, {-1, below, 0, 1}},
                                              {17, Mp::WaveY, {-1, below, 0, 1}},
                                              {18, Mp::Coarse, {-1, below, 0, 1}},
                                              {20, Mp::Fine, {-2, 2 * below, 0, 2}},
                                              {1, Mp::Vibrato, {0, 0.496, 0.504, 1}},
                                              {5, Mp::Smoothing, {0, 0.496, 0.504, 1}},
                                              {19, Mp::Octave, {1, 4, 5, 8}},
                                              {83, Mp::Scale, {0, 2, 2, 4}},
                                              {80, Mp::Snap, {0, 0, 1, 1}},
                                              {81, Mp::PitchLock, {0, 0, 1, 1}},
                                              {82, Mp::WaveLock, {0, 0, 1, 1}}}) {
        Rig rig(morphPatch({}));
        rig.press(69);
        std::vector<double> values;
        for (const int value : {0, 63, 64, 127})
            values.push_back(liveValue(rig.control(each.controller, value), each.parameter));
        EXPECT_TRUE(allNear(values, each.at0And63And64And127, 0.001)) << each.controller;
    }
}

TEST(MorphControls, TheControlMovedLastWins)
{
    PadRig rig({{Mp::DeadZone, 0.2}});
    EXPECT_EQ(liveValue(rig.control(16, 127), Mp::WaveX), 1);
    EXPECT_EQ(liveValue(rig.move(PadAxis::RightX, 0.1), Mp::WaveX), 1);
    EXPECT_NEAR(liveValue(rig.move(PadAxis::RightX, -0.6), Mp::WaveX), -0.5, 1e-6);
    EXPECT_NEAR(liveValue(rig.edit({{Mp::WaveY, 1}}), Mp::WaveX), -0.5, 1e-6);
    EXPECT_EQ(liveValue(rig.edit({{Mp::WaveX, 0.25}}), Mp::WaveX), 0.25);
    EXPECT_EQ(liveValue(rig.control(16, 0).control(cc::kResetControllers, 0), Mp::WaveX), 0.25);
}

TEST(MorphControls, ControllersAxesAndButtonsCanBeReassigned)
{
    PadRig rig({{Mp::WaveXCc, 70},
                {Mp::WaveYAxis, "rightTrigger"},
                {Mp::SnapButton, "leftShoulder"},
                {Mp::VolumeCc, 2}});
    EXPECT_EQ(liveValue(rig.control(70, 127).control(16, 0), Mp::WaveX), 1);
    EXPECT_EQ(liveValue(rig.move(PadAxis::RightTrigger, 0.5).move(PadAxis::RightY, -1), Mp::WaveY), 0.5);
    EXPECT_EQ(liveValue(rig.click(PadButton::B), Mp::Snap), 0);
    EXPECT_EQ(liveValue(rig.click(PadButton::LeftShoulder), Mp::Snap), 1);
    EXPECT_EQ(liveValue(rig.control(2, 0).press(60), Mp::Volume), 0);
}

TEST(MorphControls, ModulationAddsToTheLiveControls)
{
    Patch patch = morphPatch({{Mp::WaveX, -1}});
    patch.modulation = {{.source = ModSource::Velocity, .depth = 0.25, .target = "waveX"}};
    Rig rig(patch);
    EXPECT_NEAR(liveValue(rig.press(69), Mp::WaveX), -0.5, 1e-6);
    EXPECT_NEAR(liveValue(rig.control(16, 64), Mp::WaveX), 0.5, 1e-6);
}

TEST(MorphPadVoice, SoundsAboveTwoPerCentOfTheTriggerAndLeavesNotesAlone)
{
    PadRig rig;
    EXPECT_NEAR(rig.move(PadAxis::LeftTrigger, 0.03).fundamental(), 0.399 * 0.03, 0.001);
    EXPECT_EQ(rig.state().voiceCount, 1);
    EXPECT_NEAR(rig.press(60).settled().amplitudeAt(keyToHz(60)), 0.399, 0.005);
    EXPECT_LT(rig.move(PadAxis::LeftTrigger, 0.02).lift(60).listen(0.1).between(0.05, 0.1).amplitudeAt(440),
              1e-3);
    rig.take(0.3);
    EXPECT_TRUE(rig.engine().isSilent());
}

TEST(MorphPadVoice, ThePitchPadPlaysItAtTheVolumeSettingAndLetsItFadeOnPitch)
{
    Rig rig(morphPatch({{Mp::Volume, 0.5}}));
    rig.send(touchGesture(morph::Touch::Coarse, 1)).send(touchGesture(morph::Touch::Pad, 1));
    EXPECT_NEAR(rig.settled().amplitudeAt(880), 0.399 / 2, 0.005);
    rig.send(touchGesture(morph::Touch::Pad, 0)).send(touchGesture(morph::Touch::Coarse, 0));
    EXPECT_NEAR(rig.listen(0.08).strongestHz(), 880, 1);
    rig.take(0.3);
    EXPECT_TRUE(rig.engine().isSilent());
}

} // namespace
} // namespace timbrel::test
