#include "app/commands/commands.h"
#include "app/commands/terminal.h"
#include "app/devices/live_devices.h"
#include "app/gamepad/gamepads.h"
#include "engine/model/volume_control.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace timbrel::app {
namespace {

/// What MIDI does to a single patch that no engine can do, since it needs the library.
class PatchStepper {
public:
    PatchStepper(realtime::Synth& synth, ChosenSound& chosen, const SoundOptions& options)
        : synth_(synth), library_(chosen.library), setup_(chosen.setup), options_(options)
    {
    }

    void follow(MidiMessage message)
    {
        if (message.kind() == MidiKind::ProgramChange && message.data1 < library_.patches.size())
            stepTo(library_.patches[message.data1]);
        else if (message.isControl(cc::kVolume))
            volumeDb_ = volumeDbOfController(message.data2);
        else
            return;
        // Studio follows CC 7 by itself.
        setup_.stage.volumeDb = setup_.engine == EngineKind::Module ? volumeDb_ : 0;
        synth_.setStage(setup_.stage);
    }

private:
    void stepTo(const Patch& patch)
    {
        try {
            const Sound sound = soundOf(library_, patch);
            setup_.engine = chooseEngine(sound, options_);
            synth_.setSound(sound, setup_.engine);
            printNote(fmt::format("Playing \"{}\".", patch.name));
        } catch (const Error& error) {
            printError(error.what());
        }
    }

    realtime::Synth& synth_;
    const Library& library_;
    render::Setup& setup_;
    const SoundOptions& options_;
    double volumeDb_ = 0;
};

editor::DeviceChoice choiceOf(const DeviceOptions& options)
{
    editor::DeviceChoice choice{options.audioApi.value_or(""), options.audioDevice.value_or(""),
                                options.midiInput.value_or("")};
    choice.bufferFrames = options.bufferFrames.value_or(choice.bufferFrames);
    choice.rateHz = options.rateHz.value_or(choice.rateHz);
    return choice;
}

void tellChanges(const editor::DeviceStatus& before, const editor::DeviceStatus& now)
{
    if (now.notice != before.notice && !now.notice.empty())
        printWarnings({now.notice});
    if (now.output != before.output || now.rateHz != before.rateHz || now.bufferFrames != before.bufferFrames)
        printNote(fmt::format("Audio: {} ({}), {} Hz, {} frames.", now.output.api, now.output.device,
                              now.rateHz, now.bufferFrames));
    if (now.midiInputs != before.midiInputs && !now.midiInputs.empty())
        printNote(fmt::format("MIDI: {}.", fmt::join(now.midiInputs, ", ")));
}

} // namespace

int runPlay(const PlayOptions& options)
{
    ChosenSound chosen = chooseSound(options.sound);
    catchInterrupts();
    realtime::Synth synth;
    printWarnings(render::apply(chosen.setup, synth));
    LiveDevices devices(synth);
    devices.open(choiceOf(options.devices));
    devices.waitUntilTried();
    if (const std::string notice = devices.audioNotice();
        !notice.empty() && (options.devices.audioApi || options.devices.audioDevice))
        throw Error(notice + " `timbrel devices` lists the outputs.");

    const Sound& sound = chosen.setup.sound;
    const std::string name = chosen.setup.usbStream ? chosen.setup.usbStreamName
                             : chosen.isOnePatch()  ? sound.instruments.front().patch.name
                                                    : sound.performances[sound.performance].name;
    printNote(fmt::format("Playing \"{}\" in the {} engine. Ctrl-C ends.", name,
                          chosen.setup.engine == EngineKind::Module ? "Module" : "Studio"));
    PatchStepper stepper(synth, chosen, options.sound);
    Gamepads gamepads([&](const Gesture& gesture) { synth.send(gesture); });
    for (editor::DeviceStatus told; !wasInterrupted();
         std::this_thread::sleep_for(std::chrono::milliseconds(8))) {
        gamepads.poll();
        for (const MidiMessage message : synth.poll().newMidi)
            if (chosen.isOnePatch())
                stepper.follow(message);
        const editor::DeviceStatus status = devices.status();
        tellChanges(told, status);
        told = status;
    }
    return 0;
}

} // namespace timbrel::app
