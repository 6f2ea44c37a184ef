#include "engine/files/library_file.h"
#include "engine/studio/effects/limiter.h"
#include "engine/studio/effects/reverb.h"
#include "engine/studio/voice/random.h"
#include "tests/studio/rig/at_each_rate.h"
#include "tests/studio/rig/sounds.h"
#include "tests/support/errors.h"
#include "tests/support/heap_watch.h"

#include <deque>

namespace timbrel::test {
namespace {

/// Every factory patch of every source, in all voice modes, and every factory PatchSet. Many come
/// twice with random voice settings and effects, so that one is an edit of the other.
const std::deque<studio::PreparedSound>& variedSounds()
{
    static const auto sounds = [] {
        std::deque<studio::PreparedSound> prepared;
        const Library& library = files::factoryLibrary();
        for (Patch patch : library.patches) {
            patch.voiceMode = static_cast<VoiceMode>(prepared.size() % 3);
            prepared.emplace_back(soundOf(library, patch));
            for (int edit = prepared.size() % 4 == 0 ? 2 : 0; edit > 0; --edit) {
                randomiseStudioSettings(patch, prepared.size());
                prepared.emplace_back(soundOf(library, patch));
            }
        }
        for (int repeat = 0; repeat < 8; ++repeat)
            for (const PatchSet& patchSet : library.patchSets) {
                Sound sound = soundOf(library, patchSet, repeat % 2);
                for (std::size_t i = 0; repeat < 2 && i < sound.instruments.size(); ++i)
                    randomiseStudioSettings(sound.instruments[i].patch, prepared.size() * 100 + i);
                prepared.emplace_back(sound);
            }
        return prepared;
    }();
    return sounds;
}

void doSomething(studio::StudioEngine& engine, studio::Random& random)
{
    const auto below = [&](std::size_t count) { return static_cast<int>(random.next() % count); };
    constexpr std::array kChannels{0, 0, 1, 2, 15};
    constexpr std::array kControllers{0, 1, 6, 7, 10, 11, 32, 64, 64, 66, 66, 74, 120, 121, 123};
    const int channel = kChannels[below(kChannels.size())];
    const int key = 17 * below(8);
    const int value = below(128);
    const int what = below(100);
    if (what < 40)
        engine.handle(MidiMessage::noteOn(channel, key, value));
    else if (what < 65)
        engine.handle(MidiMessage::noteOff(channel, key));
    else if (what < 80)
        engine.handle(MidiMessage::control(channel, kControllers[below(kControllers.size())], value));
    else if (what < 90)
        engine.handle(
            MidiMessage{static_cast<std::uint8_t>(128 + below(128)), static_cast<std::uint8_t>(key), 0});
    else if (what < 93)
        engine.handle(Gesture{.index = static_cast<std::uint16_t>(below(8)), .value = random.bipolar()});
    else if (what < 96)
        engine.load(variedSounds()[below(variedSounds().size())]);
    else if (what < 97)
        engine.setStage({.tuningHz = 400.0 + below(80), .mpeZone = static_cast<MpeZone>(below(3))});
    else
        for (const auto& [controller, data] :
             {std::pair(cc::kRpnMsb, 0), {cc::kRpnLsb, below(7)}, {cc::kDataMsb, value}})
            engine.handle(MidiMessage::control(channel, controller, data));
}

/// Random events between random stretches, which are rendered in pieces of at most `blockFrames`.
std::vector<float> playAtRandom(studio::StudioEngine& engine, std::uint64_t seed, std::size_t blockFrames)
{
    studio::Random random(seed);
    std::vector<float> left(30000);
    std::vector<float> right(left.size());
    EngineState state;
    studio::Reverb reverb(48000);
    for (const studio::PreparedSound& sound :
         variedSounds()) // Too few effects, so that they run out at times.
        engine.provide({{{4, 4, 4, 4, 4, 4}}, sound.needs.sourceCopies});
    engine.load(variedSounds().front());
    const std::size_t heapCalls = heapCallsDuring([&] {
        reverb.set({.reverbMix = seed % 4 == 0 ? 0.3 : 0});
        for (std::size_t done = 0; done < left.size();) {
            for (std::uint32_t count = random.next() % 30; count > 0; --count)
                doSomething(engine, random);
            for (const std::size_t end = std::min(left.size(), done + random.next() % 900); done < end;) {
                const StereoBlock block =
                    StereoBlock{left, right}.part(done, std::min(blockFrames, end - done));
                engine.render(block);
                reverb.process(block);
                done += block.size();
            }
            engine.snapshot(state);
        }
    });
    EXPECT_EQ(heapCalls, 0U);
    left.insert(left.end(), right.begin(), right.end());
    return left;
}

TEST(StudioEngine, RandomPlayingNeverAllocatesAndDoesNotDependOnTheBlockSize)
{
    for (std::uint64_t seed = 1; seed <= 8; ++seed) {
        studio::StudioEngine whole(48000, module::standInRom());
        studio::StudioEngine cut(48000, module::standInRom());
        const std::vector<float> sound = playAtRandom(whole, seed, 4096);
        EXPECT_TRUE(sound == playAtRandom(cut, seed, 1 + 9 * seed)) << seed;
        EXPECT_TRUE(Signal(sound, 48000).isFinite()) << seed;
        EXPECT_GT(Signal(sound, 48000).rms(), 1e-3) << seed;
    }
}

TEST(StudioEngine, RandomPlayingSticksNoNote)
{
    Player player(factoryInstrument("Sine"));
    for (std::uint64_t seed = 11; seed <= 30; ++seed) {
        playAtRandom(player.engine, seed, 4096);
        player.engine.handle(Gesture{.index = indexOf(PadAxis::LeftTrigger), .value = 0});
        for (int channel = 0; channel < kMidiChannelCount; ++channel) {
            for (int key = 0; key < kMidiKeyCount; ++key)
                player.off(key, channel);
            player.control(cc::kSustain, 0, channel);
            player.control(cc::kSostenuto, 0, channel);
        }
        for (const EngineState state = player.state();
             const VoiceState& voice : std::span(state.voices).first(state.shownCount))
            EXPECT_EQ(voice.section, SectionId::Release) << seed;
    }
}

TEST(StudioEngine, ANoteStartsOnItsExactFrame)
{
    const auto onsetAfter = [](int frames) {
        Player player(factoryInstrument("Saw"));
        player.play(frames / 48000.0);
        player.on(60);
        const Take take = player.play(0.01);
        return std::vector(take.left.samples().begin(), take.left.samples().end());
    };
    EXPECT_TRUE(onsetAfter(0) == onsetAfter(37));
}

TEST(StudioEngine, LetsGoOfAnOlderSoundAtOnceAfterAnEditAndSoonAfterAChange)
{
    Player player(factoryInstrument("Saw"));
    const studio::PreparedSound& first = player.load(soundOf(factoryInstrument("Sine")));
    player.on(60);
    player.play(0.2);
    const studio::PreparedSound& edited = player.load(soundOf(factoryInstrument("Sine")));
    EXPECT_FALSE(player.engine.uses(first));
    EXPECT_EQ(player.state().voices[0].section, SectionId::Sustain);

    const studio::PreparedSound& other = player.load(soundOf(factoryInstrument("Saw")));
    EXPECT_TRUE(player.engine.uses(edited));
    player.play(0.012);
    EXPECT_FALSE(player.engine.uses(edited));
    EXPECT_TRUE(player.engine.uses(other));
    EXPECT_GT(player.steady().amplitudeAt(2 * keyToHz(60)), 0.01) << "the held key plays the new patch";
}

TEST(StudioEngine, SurvivesThousandsOfNotesAtOnce)
{
    Player player(factoryInstrument("Saw"));
    for (int note = 0; note < 3000; ++note)
        player.on(note % 128, 127, note / 128);
    EXPECT_EQ(player.state().voiceCount, 256);
    EXPECT_LE(player.play(0.05).left.peak(), studio::Limiter::kDefaultCeiling);
    EXPECT_LT(player.state().limiterGain, 0.5);
    player.engine.panic();
    player.play(0.012);
    EXPECT_TRUE(player.engine.isSilent());
}

TEST(StudioEngine, AnEndlessReleaseFreesItsVoiceOnceItIsInaudible)
{
    Instrument sine = factoryInstrument("Sine");
    sine.patch.sections[SectionId::Release].lengthMs = 0;
    Player player(sine);
    player.on(60);
    player.play(0.05);
    player.off(60);
    player.play(0.3);
    EXPECT_FALSE(player.engine.isSilent());
    player.play(0.1);
    EXPECT_TRUE(player.engine.isSilent());
}

TEST(PreparedSound, NamesAnUnknownSource)
{
    const Sound sound = soundOf(Instrument{.patch = {.name = "Odd", .source = "granular"}});
    EXPECT_EQ(errorOf([&] { studio::PreparedSound{sound}; }),
              "patch \"Odd\" uses the unknown source \"granular\"");
}

} // namespace
} // namespace timbrel::test
