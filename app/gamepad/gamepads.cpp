#include "app/gamepad/gamepads.h"

#include "engine/studio/sources/shared/pad_gestures.h"

#include <SDL.h>

#include <map>
#include <utility>

namespace timbrel::app {
namespace {

using studio::PadButton;

constexpr std::chrono::milliseconds kPlayingInterval{4};
constexpr std::chrono::milliseconds kWaitingInterval{500};

/// In the order of PadButton.
constexpr std::array<SDL_GameControllerButton, studio::kPadButtonCount> kSdlButtons{
    SDL_CONTROLLER_BUTTON_A,
    SDL_CONTROLLER_BUTTON_B,
    SDL_CONTROLLER_BUTTON_X,
    SDL_CONTROLLER_BUTTON_Y,
    SDL_CONTROLLER_BUTTON_BACK,
    SDL_CONTROLLER_BUTTON_START,
    SDL_CONTROLLER_BUTTON_LEFTSTICK,
    SDL_CONTROLLER_BUTTON_RIGHTSTICK,
    SDL_CONTROLLER_BUTTON_LEFTSHOULDER,
    SDL_CONTROLLER_BUTTON_RIGHTSHOULDER,
    SDL_CONTROLLER_BUTTON_DPAD_UP,
    SDL_CONTROLLER_BUTTON_DPAD_DOWN,
    SDL_CONTROLLER_BUTTON_DPAD_LEFT,
    SDL_CONTROLLER_BUTTON_DPAD_RIGHT};
static_assert(SDL_CONTROLLER_AXIS_MAX == kPadAxisCount &&
              SDL_CONTROLLER_AXIS_TRIGGERLEFT == indexOf(PadAxis::LeftTrigger));

/// SDL counts its users, so these can overlap.
class SdlControllers {
public:
    SdlControllers()
    {
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
        // SDL has no window here, so it would take itself to be in the background.
        SDL_SetHint(SDL_HINT_JOYSTICK_ALLOW_BACKGROUND_EVENTS, "1");
        running_ = SDL_InitSubSystem(SDL_INIT_GAMECONTROLLER) == 0;
    }
    ~SdlControllers()
    {
        if (running_)
            SDL_QuitSubSystem(SDL_INIT_GAMECONTROLLER);
    }
    SdlControllers(const SdlControllers&) = delete;
    SdlControllers& operator=(const SdlControllers&) = delete;

    bool isRunning() const { return running_; }

private:
    bool running_;
};

struct Pad {
    std::unique_ptr<SDL_GameController, void (*)(SDL_GameController*)> device{nullptr,
                                                                              SDL_GameControllerClose};
    EnumArray<PadAxis, float, kPadAxisCount> travel{};
    EnumArray<PadAxis, float, kPadAxisCount> sentTravel{};
    EnumArray<PadButton, bool, studio::kPadButtonCount> held{};
};

float travelOf(PadAxis axis, int sdlValue)
{
    const bool pointsDown = axis == PadAxis::LeftY || axis == PadAxis::RightY;
    return std::clamp(static_cast<float>(pointsDown ? -sdlValue : sdlValue) / SDL_JOYSTICK_AXIS_MAX, -1.0F,
                      1.0F);
}

} // namespace

struct Gamepads::Impl {
    std::function<void(const Gesture&)> send;
    SdlControllers sdl{};
    std::map<SDL_JoystickID, Pad> pads{};

    void handle(const SDL_Event& event)
    {
        if (event.type == SDL_CONTROLLERDEVICEADDED)
            plug(event.cdevice.which);
        else if (event.type == SDL_CONTROLLERDEVICEREMOVED)
            unplug(event.cdevice.which);
        else if (event.type == SDL_CONTROLLERAXISMOTION)
            move(event.caxis);
        else if (event.type == SDL_CONTROLLERBUTTONDOWN || event.type == SDL_CONTROLLERBUTTONUP)
            push(event.cbutton);
    }

    void plug(int deviceIndex)
    {
        const SDL_JoystickID id = SDL_JoystickGetDeviceInstanceID(deviceIndex);
        if (SDL_GameController* device = pads.contains(id) ? nullptr : SDL_GameControllerOpen(deviceIndex))
            pads[id].device.reset(device);
    }

    void unplug(SDL_JoystickID id)
    {
        const auto node = pads.extract(id);
        if (node.empty())
            return;
        Pad& pad = node.mapped();
        pad.travel.fill(0);
        sendAxes(pad);
        for (const PadButton button : allOf<PadButton, studio::kPadButtonCount>())
            setButton(pad, button, false);
    }

    void move(const SDL_ControllerAxisEvent& event)
    {
        if (const auto pad = pads.find(event.which); pad != pads.end() && event.axis < kPadAxisCount)
            pad->second.travel[event.axis] = travelOf(static_cast<PadAxis>(event.axis), event.value);
    }

    void push(const SDL_ControllerButtonEvent& event)
    {
        const auto pad = pads.find(event.which);
        const auto known = std::ranges::find(kSdlButtons, event.button);
        if (pad == pads.end() || known == kSdlButtons.end())
            return;
        // A lock must hold the stick where it stood at the click.
        sendAxes(pad->second);
        setButton(pad->second, static_cast<PadButton>(known - kSdlButtons.begin()),
                  event.state == SDL_PRESSED);
    }

    void setButton(Pad& pad, PadButton button, bool down) const
    {
        if (std::exchange(pad.held[button], down) != down)
            send(studio::buttonGesture(button, down));
    }

    void sendAxes(Pad& pad) const
    {
        for (const PadAxis axis : allOf<PadAxis, kPadAxisCount>()) {
            const float travel = pad.travel[axis];
            const float before = std::exchange(pad.sentTravel[axis], travel);
            if (travel == before)
                continue;
            const float position = studio::beyondDeadZone(axis, travel, studio::kDefaultDeadZone);
            if (position != studio::beyondDeadZone(axis, before, studio::kDefaultDeadZone))
                send({Gesture::Kind::Axis, static_cast<std::uint16_t>(axis), position});
            send(studio::travelGesture(axis, travel));
        }
    }
};

Gamepads::Gamepads(std::function<void(const Gesture&)> send) : impl_(new Impl{std::move(send)})
{
    // Not left to SDL's events, which announce a controller only to SDL's first user.
    for (int device = 0; impl_->sdl.isRunning() && device < SDL_NumJoysticks(); ++device)
        impl_->plug(device);
}

Gamepads::~Gamepads() = default;

void Gamepads::poll()
{
    for (SDL_Event event; impl_->sdl.isRunning() && SDL_PollEvent(&event) != 0;)
        impl_->handle(event);
    for (auto& [id, pad] : impl_->pads)
        impl_->sendAxes(pad);
}

std::chrono::milliseconds Gamepads::pollInterval() const
{
    return impl_->pads.empty() ? kWaitingInterval : kPlayingInterval;
}

std::vector<std::string> Gamepads::names() const
{
    std::vector<std::string> names;
    names.reserve(impl_->pads.size());
    for (const auto& [id, pad] : impl_->pads) {
        const char* name = SDL_GameControllerName(pad.device.get());
        names.emplace_back(name ? name : "Game controller");
    }
    return names;
}

std::vector<std::string> gamepadNames()
{
    return Gamepads([](const Gesture&) {}).names();
}

} // namespace timbrel::app
