#include "app/commands/commands.h"
#include "app/commands/terminal.h"
#include "app/devices/live_devices.h"
#include "app/gamepad/gamepads.h"
#include "editor/document/midi_learn.h"
#include "editor/shell/run_editor.h"
#include "engine/instrument/live_instrument.h"

#include <QSettings>
#include <fmt/format.h>
#include <fmt/ranges.h>

namespace timbrel::app {
namespace {

/// Those that the editor has learned.
instrument::LearnedControllers learnedControllers()
{
    QSettings settings(QString::fromStdU16String(editor::settingsPath().u16string()), QSettings::IniFormat);
    return editor::learnedControllersIn(settings);
}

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
    instrument::LiveInstrument instrument(synth, {.atCommandLine = true});
    printWarnings(instrument.setUp(chosen.setup));
    const auto library = std::make_shared<const Library>(std::move(chosen.library));
    instrument.setPrograms({library, chooseEngine({}, options.sound), options.sound.engine.has_value()});
    instrument.setInputFilter({.programChanges = !options.ignoresProgramChanges});
    if (!chosen.setup.usbStream && !options.sound.generalMidi)
        instrument.setLearned(learnedControllers());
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
    bool hasClicked = false;
    bool hasShed = false;
    Gamepads gamepads([&](const Gesture& gesture) { instrument.send(gesture); });
    for (editor::DeviceStatus told; !wasInterrupted();
         std::this_thread::sleep_for(std::chrono::milliseconds(8))) {
        gamepads.poll();
        const instrument::News news = instrument.poll();
        if (news.chosenPatch)
            printNote(fmt::format("Playing \"{}\".", library->patches[*news.chosenPatch].name));
        for (const std::string& notice : news.notices)
            printNote("note: " + notice);
        if (news.engine.limiterWraps > 0 && !std::exchange(hasClicked, true))
            printWarnings({std::string(kLimiterWrapNotice)});
        if (news.engine.shedVoices > 0 && !std::exchange(hasShed, true))
            printWarnings({std::string(kSheddingNotice)});
        const editor::DeviceStatus status = devices.status();
        tellChanges(told, status);
        told = status;
    }
    return 0;
}

} // namespace timbrel::app
