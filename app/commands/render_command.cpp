#include "app/commands/commands.h"
#include "app/commands/output_file.h"
#include "app/commands/terminal.h"
#include "engine/files/midi_file.h"
#include "engine/module/clock.h"
#include "engine/render/song_fit.h"

#include <fmt/format.h>

#include <cmath>

namespace timbrel::app {
namespace {

void checkUsage(const RenderOptions& options)
{
    refuseOtherKinds(options.output, {".wav", ".flac"});
    if (files::extensionOf(options.output) == ".flac" && options.samples == files::SampleFormat::Float32)
        throw UsageError("FLAC has no f32 samples; choose s16 or s24, or a .wav file");
    if (!options.native)
        return;
    if (options.sound.engine == EngineKind::Studio)
        throw UsageError("--native writes the Module engine's frames, and excludes --engine studio");
    if (options.sound.generalMidi)
        throw UsageError("--native writes the Module engine's frames, and excludes --gm");
    if ((options.rateHz && *options.rateHz != std::lround(module::kRateHz)) ||
        (options.samples && options.samples != files::SampleFormat::Int16))
        throw UsageError("--native is always s16 at 41667 Hz, and excludes another --rate or --format");
    if (options.sound.reverb > 0)
        printWarnings({"--native has nothing after the module's Mixer, so --reverb is ignored"});
}

} // namespace

int runRender(const RenderOptions& options)
{
    checkUsage(options);
    SoundOptions sound = options.sound;
    refuseToOverwrite(options.output,
                      {options.song, sound.library, sound.rom.value_or(""), sound.usbSetup.value_or(""),
                       sound.scale.value_or(""), sound.keyMap.value_or("")});
    if (options.native)
        sound.engine = EngineKind::Module;
    files::LoadedSong loaded = files::loadSong(options.song);
    printWarnings(loaded.warnings);
    ChosenSound chosen = chooseSound(sound, &loaded.song);
    if (!chosen.setup.usbStream)
        for (const std::string& note : render::fitSong(
                 loaded.song, chosen.setup, {.atCommandLine = true, .hearsBareModule = options.native}))
            printNote(fmt::format("note: {}: {}", options.song, note));

    render::RenderJob job{.setup = std::move(chosen.setup),
                          .song = std::move(loaded.song),
                          .tailSeconds = options.tailSeconds,
                          .native = options.native};
    job.rateHz = options.rateHz.value_or(job.rateHz);
    job.samples = options.samples.value_or(job.samples);
    catchInterrupts();
    const render::RenderResult result = [&] {
        ProgressBar bar("Rendering");
        return render::renderSong(std::move(job), options.output,
                                  [&](double share) { return bar.show(share); });
    }();
    if (result.cancelled)
        exitInterrupted();
    printWarnings(result.warnings);
    printResult(fmt::format("{}: {:.2f} s", options.output, result.seconds));
    return 0;
}

} // namespace timbrel::app
