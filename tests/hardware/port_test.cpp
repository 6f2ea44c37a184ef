#include "app/hardware/last_sent.h"
#include "app/hardware/shipment.h"
#include "engine/link/module_image.h"
#include "tests/hardware/pty_module.h"
#include "tests/module/rig/playing.h"
#include "tests/module/rig/random_patch.h"
#include "tests/support/errors.h"
#include "tests/support/paths.h"

#include <gmock/gmock.h>
#include <unistd.h>

namespace timbrel::app {
namespace {

using test::PtyModule;
using testing::HasSubstr;

class Port : public testing::Test {
protected:
    Port() { std::filesystem::remove(lastSentPath()); }

    Shipment::Outcome store(
        const PtyModule& module, double waitScale = PtyModule::kTimeScale,
        const SendObserver& observe = [](const SendProgress&) { return true; }) const
    {
        ModulePort port(module.port());
        return Shipment(library, ItemKind::PatchSet, 0, link::Pacing().scaled(waitScale))
            .sendThrough(port, observe);
    }

    const Library library = test::smallLibrary();
};

TEST_F(Port, AfterAStoreAndARestartTheModulePlaysAsThePatchSetDoes)
{
    PtyModule module;
    std::vector<SendProgress> reports;
    const Shipment::Outcome outcome = store(module, PtyModule::kTimeScale, [&](const SendProgress& progress) {
        reports.push_back(progress);
        return true;
    });
    EXPECT_THAT(outcome.message, testing::AllOf(HasSubstr("was sent"), HasSubstr("last-sent.json")));
    EXPECT_EQ(loadLastSent(), library);
    EXPECT_TRUE(std::ranges::is_sorted(reports, {}, &SendProgress::share));
    EXPECT_NEAR(reports.front().secondsLeft, 21.8 * PtyModule::kTimeScale, 0.01);
    EXPECT_EQ(reports.back().share, 1);

    test::StandInModule& hardware = module.finish();
    EXPECT_THAT(hardware.hazards(), testing::IsEmpty());
    hardware.restart();
    const auto direct = std::make_unique<module::Module>(test::testRom());
    link::ImageLoader().apply(link::imageOf(soundOf(library, library.patchSets[0])), *direct);
    const Song song{{{0.01, MidiMessage::noteOn(0, 60, 90)},
                     {0.05, MidiMessage::noteOn(1, 67, 120)},
                     {0.2, MidiMessage::program(0, 1)},
                     {0.25, MidiMessage::noteOn(0, 50, 70)}},
                    0.5};
    const test::Frames frames = test::playSong(hardware.engine(), song);
    EXPECT_NE(frames, test::Frames(frames.size()));
    EXPECT_EQ(frames, test::playSong(*direct, song));
}

TEST_F(Port, AnUnpacedSenderOverflowsTheModule)
{
    PtyModule module(1);
    store(module, 0);
    EXPECT_TRUE(module.finish().hazards().contains(test::Hazard::MixerOverflow));
}

TEST_F(Port, ASlowModuleNeedsLongerWaits)
{
    const auto hazardsWith = [&](double waitScale) {
        PtyModule module(0.15);
        store(module, waitScale, [](const SendProgress& progress) { return progress.share < 0.2; });
        return module.finish().hazards();
    };
    EXPECT_THAT(hazardsWith(0.005), testing::Contains(test::Hazard::MixerOverflow));
    EXPECT_THAT(hazardsWith(0.15), testing::IsEmpty());
}

TEST_F(Port, CancellingEndsOnAFrameBoundaryAndRestartsTheSound)
{
    PtyModule module;
    EXPECT_FALSE(store(module, PtyModule::kTimeScale, [](const SendProgress& progress) {
                     return progress.share < 0.1;
                 }).wasSent);
    const test::StandInModule& hardware = module.finish();
    EXPECT_GT(hardware.received().size(), 300U);
    EXPECT_EQ(hardware.received().back().type, link::MessageType::Start);
    EXPECT_TRUE(hardware.isBetweenFrames());
    EXPECT_THAT(hardware.hazards(), testing::IsEmpty());
    EXPECT_EQ(loadLastSent(), std::nullopt);
}

TEST_F(Port, CancellingCannotComeBetweenTheTwoCommits)
{
    PtyModule module;
    EXPECT_TRUE(
        store(module, 0.001, [](const SendProgress& progress) { return progress.share < 0.85; }).wasSent);
    EXPECT_EQ(std::ranges::count(module.finish().received(), link::MessageType::Commit, &link::Message::type),
              2);
}

TEST_F(Port, APulledCableEndsInAdvice)
{
    PtyModule module;
    module.unplugAfter(6000);
    EXPECT_THAT(test::errorOf([&] { store(module); }),
                HasSubstr("the connection was lost. Plug the module in again"));
    EXPECT_EQ(loadLastSent(), std::nullopt);
}

std::string openingErrorOf(const std::string& name)
{
    return test::errorOf([&] { ModulePort{name}; });
}

TEST_F(Port, APortThatCannotBeOpenedEndsInAdvice)
{
    const test::ScratchFolder folder;
    const PtyModule module;
    const ModulePort first(module.port());
    EXPECT_THAT(openingErrorOf(module.port()), HasSubstr("busy: close the other program"));
    EXPECT_THAT(openingErrorOf(folder / "ttyACM0"), HasSubstr("there is no such port"));
    EXPECT_THAT(openingErrorOf(folder.write("notes.txt", "kept")),
                HasSubstr("cannot be opened as a serial port"));
    EXPECT_EQ(test::textOf(folder / "notes.txt"), "kept");
}

TEST_F(Port, NoPermissionEndsInAdvice)
{
    const PtyModule module;
    std::filesystem::permissions(module.port(), std::filesystem::perms::none);
    // Root may open anything, so it plays an ordinary user for a moment.
    constexpr uid_t kNobody = 65534;
    const bool isRoot = geteuid() == 0;
    ASSERT_TRUE(!isRoot || setresuid(kNobody, kNobody, 0) == 0);
    const std::string error = openingErrorOf(module.port());
    ASSERT_TRUE(!isRoot || setresuid(0, 0, 0) == 0);
    EXPECT_THAT(error, testing::ContainsRegex("no permission.*udev rule.*dialout"));
}

} // namespace
} // namespace timbrel::app
