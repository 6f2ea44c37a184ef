#include "engine/files/factory/factory_files.h"
#include "engine/files/factory/factory_library.h"
#include "engine/files/library_file.h"
#include "engine/files/midi_file.h"
#include "engine/model/drum_parts.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/render/general_midi.h"
#include "engine/render/general_midi_voicing.h"
#include "engine/render/song_fit.h"
#include "tests/support/measure.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>

namespace timbrel::test {
namespace {

constexpr std::size_t kHardwareFilePatches = 87;
constexpr int kQuickRateHz = 16000;

std::span<const Patch> studioPatches()
{
    return std::span(files::factoryLibrary().patches).subspan(kHardwareFilePatches);
}

bool hasTag(const Patch& patch, std::string_view tag)
{
    return std::ranges::count(patch.tags, tag) > 0;
}

std::ptrdiff_t loadedSetsAfterPlaying(std::string_view name)
{
    Library library = files::factoryLibrary();
    files::requireValid(library, "factory");
    render::renderToMemory(soundOf(library, *findNamed(library.patches, name)), EngineKind::Studio, {});
    return library != files::factoryLibrary()
               ? -1
               : std::ranges::count_if(library.partialSets, &PartialZones::isLoaded, &PartialSet::zones);
}

TEST(FactoryFilesDeathTest, OnlyWhatIsPlayedIsRead)
{
    GTEST_FLAG_SET(death_test_style, "threadsafe"); // A fresh process, in which no other test has run.
    EXPECT_EXIT(std::exit(static_cast<int>(loadedSetsAfterPlaying("Kalimba"))), testing::ExitedWithCode(1),
                "");
}

TEST(FactoryFiles, AreSmallAndMakeAValidLibrary)
{
    std::size_t bytes = 0;
    for (const files::FactoryFile& file : files::factoryFiles()) {
        bytes += file.text.size();
        EXPECT_LT(file.text.size(), file.path == "factory.json" ? 1'400'000 : 500'000) << file.path;
    }
    EXPECT_LT(bytes, 12'000'000);
    const Library& library = files::factoryLibrary();
    for (const PartialSet& set : library.partialSets)
        EXPECT_FALSE(set.zones.empty()) << set.name;
    EXPECT_NO_THROW(files::requireValid(library, "factory"));
    EXPECT_EQ(library.patches.at(kHardwareFilePatches - 1).name, "Sweep");
}

TEST(FactoryFiles, APatchReadAloneIsThatOfTheWholeLibrary)
{
    const Library& library = files::factoryLibrary();
    const std::vector<std::string> names = files::factoryPatchNames();
    ASSERT_TRUE(std::ranges::equal(names, library.patches, {}, {}, &Patch::name));
    for (const Patch& patch : library.patches)
        EXPECT_TRUE(files::factoryInstrument(patch.name) == instrumentOf(library, patch)) << patch.name;
    EXPECT_FALSE(files::factoryInstrument("Full Saw").has_value()); // That is a PartialSet.
}

TEST(StudioPatches, AreTaggedAndCreditTheirRecordings)
{
    const auto tagged = [](std::string_view tag) {
        return std::ranges::count_if(studioPatches(), [&](const Patch& patch) { return hasTag(patch, tag); });
    };
    EXPECT_GE(tagged("recorded"), 36);
    EXPECT_GE(tagged("synth") + tagged("hybrid"), 45);
    for (const Patch& patch : studioPatches()) {
        EXPECT_FALSE(patch.tags.empty()) << patch.name;
        EXPECT_FALSE(hasTag(patch, "recorded") &&
                     instrumentOf(files::factoryLibrary(), patch).partialSet.credit.empty())
            << patch.name;
    }
}

TEST(StudioPatches, TheWheelAndEveryMacroChangeTheSound)
{
    constexpr double kSeconds = 0.6;
    for (const Patch& patch : studioPatches()) {
        if (patch.category == "Reference")
            continue;
        const auto playedWith = [&](std::optional<std::size_t> macro, int wheel) {
            Sound sound = soundOf(files::factoryLibrary(), patch);
            if (macro)
                sound.instruments[0].patch.macros[*macro].value = 1;
            Song song = render::oneNote(57, 100, kSeconds, kSeconds);
            song.events.insert(song.events.begin(), {0, MidiMessage::control(0, cc::kModWheel, wheel)});
            return render::renderToMemory(sound, EngineKind::Studio, song, kQuickRateHz).left;
        };
        const std::vector<float> plain = playedWith({}, 0);
        const auto changeDb = [&](std::vector<float> moved) {
            std::ranges::transform(moved, plain, moved.begin(), std::minus());
            return decibels(Signal(moved, kQuickRateHz).rms() / Signal(plain, kQuickRateHz).rms());
        };
        EXPECT_GT(changeDb(playedWith({}, 127)), -35) << patch.name;
        EXPECT_FALSE(patch.macros[1].name.empty()) << patch.name;
        for (std::size_t macro = 0; macro < kMacroCount && !patch.macros[macro].name.empty(); ++macro)
            EXPECT_GT(changeDb(playedWith(macro, 0)), -35) << patch.name << ": " << patch.macros[macro].name;
    }
}

TEST(StudioPatches, TheReferencesArePlain)
{
    const Library& library = files::factoryLibrary();
    for (const std::string_view name : {"Sine", "Saw", "Sweep", "Cluster"})
        EXPECT_FALSE(hasStudioSettings(*findNamed(library.patches, name))) << name;
    const PartialZones& zones = findNamed(library.partialSets, "Cluster")->zones;
    ASSERT_EQ(zones.size(), 1);
    ASSERT_EQ(zones[0].ratios.size(), 128);
    for (std::size_t n = 0; n < 128; ++n) {
        EXPECT_EQ(zones[0].ratios[n], 1 + static_cast<float>(n) / 8);
        for (std::size_t frame = 1; frame < zones[0].frames.size(); ++frame)
            EXPECT_NE(zones[0].frames[frame].levelsDb[n], zones[0].frames[frame - 1].levelsDb[n]);
    }
    EXPECT_GT(std::ranges::min(zones[0].frames[0].noiseDb), -70);
}

TEST(GeneralMidiSounds, EveryProgramAndDrumIsHeardAndNoneIsTooLoud)
{
    constexpr double kSlotSeconds = 0.25;
    Song song;
    const auto play = [&](int channel, int program, int key) {
        song.events.push_back({song.seconds, MidiMessage::control(channel, cc::kReverbSend, 0)});
        song.events.push_back({song.seconds, MidiMessage::program(channel, program)});
        song.events.push_back({song.seconds + 0.02, MidiMessage::noteOn(channel, key, 127)});
        song.seconds += kSlotSeconds;
        song.events.push_back({song.seconds - 0.03, MidiMessage::control(channel, cc::kAllSoundOff, 0)});
    };
    for (int program = 0; program < kGeneralMidiKitSlot; ++program)
        play(0, program, 60);
    for (int key = 35; key <= 81; ++key)
        play(kDrumChannel, 0, key);
    const Signal sound(render::renderToMemory(render::generalMidiSound(), EngineKind::Studio, song).left,
                       48000);
    for (int slot = 0; slot * kSlotSeconds < song.seconds; ++slot) {
        const double peak = sound.between(slot * kSlotSeconds + 0.02, (slot + 1) * kSlotSeconds).peak();
        EXPECT_GT(decibels(peak), -56) << slot;
        EXPECT_LT(peak, 0.7) << slot;
    }
}

TEST(GeneralMidiSounds, AVoicingSetsTheLevelOfEachOctave)
{
    const render::GeneralMidiVoicing voicing{.levelDb = -4, .toneDb = {0, 0, 6, 6, 0, -9, -9, 0, 0}};
    for (const char* name : {"Saw", "Buzz Saw Bass"}) {
        const Instrument plain = files::factoryInstrument(name).value_or(Instrument{});
        Instrument voiced = plain;
        render::applyVoicing(voiced, voicing);
        const auto a3On = [](const Instrument& instrument) {
            const Song note = render::oneNote(57, 100, 0.4, 0.4);
            return Signal(render::renderToMemory(soundOf(instrument), EngineKind::Studio, note).left, 48000)
                .between(0.1, 0.4);
        };
        const Signal before = a3On(plain);
        const Signal after = a3On(voiced);
        EXPECT_NEAR(decibels(after.amplitudeAt(220) / before.amplitudeAt(220)), 2, 0.3) << name;
        EXPECT_NEAR(decibels(after.amplitudeAt(1760) / before.amplitudeAt(1760)), -13, 0.3) << name;
    }
}

TEST(GeneralMidiSounds, TheBandDemoPlaysWithNothingIgnored)
{
    files::LoadedSong demo = files::loadSong(sourcePath("patches/band.mid"));
    const render::Setup setup{.sound = render::generalMidiSound(demo.song), .engine = EngineKind::Studio};
    EXPECT_THAT(demo.warnings, testing::IsEmpty());
    EXPECT_THAT(render::fitSong(demo.song, setup), testing::IsEmpty());
    const Signal sound(render::renderToMemory(setup.sound, setup.engine, demo.song, kQuickRateHz).left,
                       kQuickRateHz);
    EXPECT_NEAR(sound.seconds(), 60, 10);
    EXPECT_GT(decibels(sound.rms()), -30);
    EXPECT_LT(sound.peak(), 0.9);
}

} // namespace
} // namespace timbrel::test
