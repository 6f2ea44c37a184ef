#include "app/gamepad/gamepads.h"
#include "tests/sources/matchers.h"
#include "tests/sources/morph_rig.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>

#include <csignal>

namespace timbrel::test {
namespace {

/// SDL's virtual controller, plugged in for as long as this lives.
class VirtualPad {
public:
    VirtualPad()
    {
        SDL_VirtualJoystickDesc description{};
        description.version = SDL_VIRTUAL_JOYSTICK_DESC_VERSION;
        description.type = SDL_JOYSTICK_TYPE_GAMECONTROLLER;
        description.naxes = SDL_CONTROLLER_AXIS_MAX;
        description.nbuttons = SDL_CONTROLLER_BUTTON_MAX;
        description.name = "Test pad";
        joystick_ = SDL_JoystickOpen(SDL_JoystickAttachVirtualEx(&description));
        move(SDL_CONTROLLER_AXIS_TRIGGERLEFT, -1);
        move(SDL_CONTROLLER_AXIS_TRIGGERRIGHT, -1);
    }
    ~VirtualPad()
    {
        for (int device = 0; device < SDL_NumJoysticks(); ++device)
            if (SDL_JoystickGetDeviceInstanceID(device) == SDL_JoystickInstanceID(joystick_))
                SDL_JoystickDetachVirtual(device);
        SDL_JoystickClose(joystick_);
    }
    VirtualPad(const VirtualPad&) = delete;
    VirtualPad& operator=(const VirtualPad&) = delete;

    /// As the hardware reports it: down is positive, and a trigger rests at -1.
    void move(SDL_GameControllerAxis axis, double position)
    {
        SDL_JoystickSetVirtualAxis(joystick_, axis, static_cast<Sint16>(position * SDL_JOYSTICK_AXIS_MAX));
        SDL_JoystickUpdate();
    }
    void hold(SDL_GameControllerButton button, bool down = true)
    {
        SDL_JoystickSetVirtualButton(joystick_, button, down ? SDL_PRESSED : SDL_RELEASED);
        SDL_JoystickUpdate();
    }

private:
    SDL_Joystick* joystick_;
};

/// A rig with the game controllers connected to it.
struct Gamer {
    explicit Gamer(const Patch& patch)
        : rig(patch), pads([this](const Gesture& gesture) { rig.send(gesture); })
    {
    }

    Signal hear()
    {
        pads.poll();
        return rig.settled(0.2);
    }

    Rig rig;
    app::Gamepads pads;
};

TEST(Gamepad, IsFoundWhenPluggedInAndPolledRarelyUntilThen)
{
    app::Gamepads pads([](const Gesture&) {});
    if (!pads.names().empty())
        GTEST_SKIP() << "a real game controller is plugged in";
    const auto idle = pads.pollInterval();
    {
        const VirtualPad pad;
        EXPECT_EQ(app::gamepadNames(), std::vector<std::string>{"Test pad"});
        pads.poll();
        EXPECT_EQ(pads.names(), std::vector<std::string>{"Test pad"});
        EXPECT_LT(pads.pollInterval() * 50, idle);
    }
    pads.poll();
    EXPECT_TRUE(pads.names().empty());
}

TEST(Gamepad, LeavesSignalHandlersAlone)
{
    const auto before = std::signal(SIGINT, SIG_DFL);
    const app::Gamepads pads([](const Gesture&) {});
    EXPECT_EQ(std::signal(SIGINT, before), SIG_DFL);
}

TEST(Gamepad, PlaysMorphInTheOriginalLayout)
{
    Gamer gamer(patchOf(morph::kKey, {{Mp::Smoothing, 0}}));
    VirtualPad pad;
    EXPECT_EQ(gamer.hear().peak(), 0);
    pad.move(SDL_CONTROLLER_AXIS_TRIGGERLEFT, 1);
    pad.move(SDL_CONTROLLER_AXIS_LEFTY, -0.07);
    EXPECT_NEAR(gamer.hear().amplitudeAt(440), 0.399, 0.005);
    pad.move(SDL_CONTROLLER_AXIS_LEFTY, -0.54);
    pad.move(SDL_CONTROLLER_AXIS_RIGHTX, 1);
    EXPECT_NEAR(gamer.hear().amplitudeAt(622.25), 0.651, 0.005);

    // Pressed and let go between two polls.
    pad.hold(SDL_CONTROLLER_BUTTON_X);
    pad.hold(SDL_CONTROLLER_BUTTON_X, false);
    EXPECT_NEAR(gamer.hear().strongestHz(), 311.13, 0.05);
    pad.hold(SDL_CONTROLLER_BUTTON_B);
    EXPECT_NEAR(gamer.hear().strongestHz(), 618.75 / 2, 0.05);
}

TEST(Gamepad, UnpluggingSilencesThePadVoiceCentresTheSticksAndReleasesTheButtons)
{
    Gamer gamer(morphPatch({}));
    {
        VirtualPad pad;
        gamer.pads.poll();
        pad.move(SDL_CONTROLLER_AXIS_TRIGGERLEFT, 1);
        pad.move(SDL_CONTROLLER_AXIS_LEFTY, 1);
        pad.move(SDL_CONTROLLER_AXIS_RIGHTX, 1);
        pad.hold(SDL_CONTROLLER_BUTTON_A);
        EXPECT_GT(gamer.hear().rms(), 0.3);
    }
    EXPECT_LT(gamer.hear().peak(), 1e-3);
    gamer.rig.press(69);
    EXPECT_NEAR(gamer.hear().amplitudeAt(440), 0.399, 0.005);
}

TEST(Gamepad, ItsAxesModulateAnyPatch)
{
    Patch patch = patchOf(studio::sieve::kKey);
    patch.modulation = {{.source = ModSource::RightStickY, .depth = 0.5, .target = "voicePitch"},
                        {.source = ModSource::RightTrigger, .depth = -0.25, .target = "voicePitch"}};
    Gamer gamer(patch);
    VirtualPad pad;
    gamer.rig.press(69);
    const auto keyAfter = [&](SDL_GameControllerAxis axis, double position) {
        gamer.pads.poll();
        pad.move(axis, position);
        return hzToKey(gamer.hear().strongestHz());
    };
    EXPECT_NEAR(keyAfter(SDL_CONTROLLER_AXIS_RIGHTY, -0.07), 69, 0.01);
    EXPECT_NEAR(keyAfter(SDL_CONTROLLER_AXIS_RIGHTY, -1), 81, 0.01);
    EXPECT_NEAR(keyAfter(SDL_CONTROLLER_AXIS_TRIGGERRIGHT, 1), 75, 0.01);
}

} // namespace
} // namespace timbrel::test
