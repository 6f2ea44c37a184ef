#include "tests/realtime/playing.h"

#include <gmock/gmock.h>

namespace timbrel::realtime {
namespace {

using testing::IsEmpty;
using testing::UnorderedElementsAre;

/// Sines that hardly fade after their release. Key 40 is down, a pedal holds 50 and 51, and 60 to 62 are
/// released. The quietest of all is the one that is down.
class Overload : public testing::Test {
protected:
    Overload()
    {
        Sound sound = test::factorySound("Sine");
        Patch& patch = sound.instruments[0].patch;
        patch.sections[SectionId::Release].lengthMs = 10000;
        patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Release] = {Shape::Exponential, 0, 5000};
        synth.setSound(sound, EngineKind::Studio);
        synth.send(MidiMessage::noteOn(0, 40, 10));
        synth.send(MidiMessage::control(1, cc::kSustain, 127));
        for (const auto& [channel, key, velocity] :
             {std::tuple(1, 50, 50), {1, 51, 30}, {0, 60, 120}, {0, 61, 60}, {0, 62, 90}})
            synth.send(MidiMessage::noteOn(channel, key, velocity));
        test::play(synth, 0.2);
        for (const auto& [channel, key] : {std::pair(1, 50), {1, 51}, {0, 60}, {0, 61}, {0, 62}})
            synth.send(MidiMessage::noteOff(channel, key));
    }

    /// The keys that stop sounding after buffers with these loads, and some easy ones.
    std::vector<int> keysLostAt(std::vector<double> loads)
    {
        constexpr double kBufferSeconds = 128.0 / 48000;
        test::play(synth, 0.01);
        std::vector<int> keys = soundingKeys();
        loads.resize(loads.size() + 12, 0.5);
        for (const double load : loads) {
            test::play(synth, kBufferSeconds);
            synth.reportLoad(load, kBufferSeconds);
        }
        for (const int key : soundingKeys())
            std::erase(keys, key);
        return keys;
    }

    std::vector<int> soundingKeys()
    {
        const EngineState state = synth.poll().engine;
        std::vector<int> keys;
        for (const VoiceState& voice : std::span(state.voices).first(state.shownCount))
            keys.push_back(voice.key);
        return keys;
    }

    Synth synth;
};

TEST_F(Overload, TakesTheQuietestReleasedVoicesThenThePedalsAndNeverAKeyThatIsDown)
{
    EXPECT_THAT(keysLostAt({0.9, 0.9, 0.9, 0.9}), UnorderedElementsAre(61, 62));
    EXPECT_THAT(keysLostAt({1, 1, 1, 1}), UnorderedElementsAre(60, 51));
    EXPECT_THAT(keysLostAt(std::vector(100, 9.0)), UnorderedElementsAre(50));
    EXPECT_EQ(synth.poll().engine.shedVoices, 5U);
}

TEST_F(Overload, AllNotesOffLeavesAKeyToThePedal)
{
    synth.send(MidiMessage::control(0, cc::kSustain, 127));
    synth.send(MidiMessage::control(0, cc::kAllNotesOff, 0));
    EXPECT_THAT(keysLostAt(std::vector(100, 9.0)), testing::Contains(40));
}

TEST_F(Overload, AnInterruptionOrAHighButSafeLoadCostsNoVoice)
{
    EXPECT_THAT(keysLostAt({20, 0.3, 5, 5, 5, 0.3, 5}), IsEmpty());
    EXPECT_THAT(keysLostAt(std::vector(100, 0.8)), IsEmpty());
    EXPECT_EQ(soundingKeys().size(), 6U);
}

} // namespace
} // namespace timbrel::realtime
