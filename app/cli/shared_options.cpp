#include "app/cli/shared_options.h"

#include <fmt/format.h>

#include <charconv>

namespace timbrel::app {

CLI::Validator numberWithin(double low, double high, std::string_view unit)
{
    const std::string limits = fmt::format("{} to {}{}{}", low, high, unit.empty() ? "" : " ", unit);
    const auto faultOf = [=](const std::string& text) -> std::string {
        double value = 0;
        const auto [rest, fault] = std::from_chars(text.data(), text.data() + text.size(), value);
        if (fault != std::errc{} || *rest != '\0')
            return fmt::format("\"{}\" is not a number; give {}", text, limits);
        return value >= low && value <= high ? ""
                                             : fmt::format("{} is outside the limits of {}", text, limits);
    };
    return {faultOf, ""};
}

void addSoundOptions(CLI::App& command, SoundOptions& options)
{
    CLI::Option* library = command
                               .add_option("--library", options.library,
                                           "JSON or .spectral; by default the factory's sounds and yours")
                               ->type_name("FILE");
    CLI::Option* patch =
        command.add_option("--patch", options.patch, "A name or a position in `list`; by default the first")
            ->type_name("PATCH");
    CLI::Option* set =
        command.add_option("--patchset", options.patchSet, "Play a PatchSet, as the module would")
            ->type_name("SET")
            ->excludes(patch);
    command.add_option("--performance", options.performance, "The PatchSet's performance, from 1")
        ->type_name("N")
        ->needs(set)
        ->check(numberWithin(1, 9999));
    CLI::Option* engine = addWordOption(
        command, "--engine", options.engine,
        std::map<std::string, EngineKind>{{"module", EngineKind::Module}, {"studio", EngineKind::Studio}},
        "By default Module, unless the sound needs Studio");
    command.add_option("--rom", options.rom, "A ROM file or the module's firmware (.hex)")->type_name("FILE");
    CLI::Option* tuning =
        command.add_option("--tuning", options.scale, "A Scala scale, for Studio")->type_name("X.scl");
    command.add_option("--keymap", options.keyMap, "A Scala keyboard map")->type_name("X.kbm")->needs(tuning);
    CLI::Option* reverb = command.add_option("--reverb", options.reverb, "How much reverb; none by default")
                              ->type_name("0..1")
                              ->check(numberWithin(0, 1));
    CLI::Option* mpe =
        addWordOption(command, "--mpe", options.mpeZone,
                      std::map<std::string, MpeZone>{{"lower", MpeZone::Lower}, {"upper", MpeZone::Upper}},
                      "Opens an MPE zone, in Studio, for a controller that announces none");
    CLI::Option* generalMidi =
        command
            .add_flag("--gm", options.generalMidi, "Play General MIDI with the factory's sounds, in Studio")
            ->excludes(library, patch, set, mpe);
    command.add_option("--setup", options.usbSetup, "Play a fresh module that has received this USB stream")
        ->type_name("FILE.usb")
        ->excludes(library, patch, set, engine, tuning, reverb, mpe, generalMidi);
}

void addDeviceOptions(CLI::App& command, DeviceOptions& options)
{
    addWordOption(command, "--audio-api", options.audioApi,
                  std::map<std::string, std::string>{
                      {"jack", "jack"}, {"alsa", "alsa"}, {"pulse", "pulse"}, {"null", "null"}},
                  "By default the first of JACK, PulseAudio and ALSA that works");
    command
        .add_option("--audio-device", options.audioDevice, "An output from `devices`, or part of its name")
        ->type_name("NAME");
    command.add_option("--midi-in", options.midiInput, "Listen to this input only; by default to all")
        ->type_name("NAME");
    command.add_option("--buffer", options.bufferFrames, "128 by default; a JACK server sets its own")
        ->type_name("FRAMES")
        ->check(numberWithin(16, 8192, "frames"));
    command.add_option("--rate", options.rateHz, "By default the device's own")
        ->type_name("HZ")
        ->check(numberWithin(kLowestRateHz, kHighestRateHz, "Hz"));
}

} // namespace timbrel::app
