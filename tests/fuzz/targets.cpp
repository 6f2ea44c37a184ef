// TIMBREL_FUZZ names the parser. An Error is the right answer to bad input; anything else is a finding.

#include "app/plugin/shared/project.h"
#include "engine/files/file_io.h"
#include "engine/files/midi_file.h"
#include "engine/files/rom/rom_file.h"
#include "engine/files/scala/tuning_file.h"
#include "engine/files/spectral/spectral_file.h"
#include "engine/link/module_image.h"
#include "engine/link/setup_stream.h"
#include "engine/link/usb/receiver.h"
#include "engine/studio/sources/partials/partials_source.h"
#include "tests/fuzz/seeds.h"

#include <cmath>
#include <fstream>

namespace timbrel::fuzz {
namespace {

using Input = std::span<const std::uint8_t>;

void require(bool holds)
{
    if (!holds)
        std::abort();
}

/// The source is played bare, since the engine would mute what is not finite.
void playPartials(const Instrument& instrument)
{
    static const auto source = studio::partialsSource().create(48000);
    const studio::PreparedInstrument prepared(instrument, 0);
    studio::VoiceContext context{.instrument = &prepared, .note = {.key = 60}, .values = prepared.settings};
    source->voice(0).start(context);
    for (int block = 0; block < 24; ++block) {
        studio::SourceOutput out;
        context.gate = block < 16;
        source->voice(0).render(context, out);
        require(std::isfinite(out.left.back()));
    }
}

/// What was accepted must save, load again unchanged, and reach the module.
void exercise(const Library& library)
{
    const std::string text = files::libraryToJson(library);
    try {
        require(files::libraryToJson(files::libraryFromJson(text, "saved").library) == text);
    } catch (const Error& error) {
        std::puts(error.what());
        require(false);
    }
    if (!library.patches.empty() && library.patches.front().source == kPartialsSource)
        playPartials(instrumentOf(library, library.patches.front()));
    if (!library.patchSets.empty())
        link::imageOf(soundOf(library, library.patchSets.front()));
}

void playBriefly(module::Module& module)
{
    std::array<module::Frame, 450> frames;
    module.handleMidi(0x90, 30, 100);
    module.handleMidi(0x90, 108, 1);
    module.render(frames);
}

void midiFile(Input input)
{
    const Song song = files::songFromBytes(input, "fuzz").song;
    require(std::ranges::is_sorted(song.events, {}, &SongEvent::seconds));
    for (const auto& [seconds, message] : song.events)
        require(seconds >= 0 && seconds <= song.seconds && message.status >= 0x80 && message.data1 < 128 &&
                message.data2 < 128);
}

void midiStream(Input input)
{
    const auto module = std::make_unique<module::Module>();
    link::MidiParser parser;
    for (const std::uint8_t byte : input)
        if (const std::optional<MidiMessage> message = parser.push(byte)) {
            require(message->status >= 0x80 && message->data1 < 128 && message->data2 < 128);
            module->handleMidi(message->status, message->data1, message->data2);
        }
    playBriefly(*module);
}

void usbStream(Input input)
{
    const auto module = std::make_unique<module::Module>();
    link::feedSetupStream(input, "fuzz", *module);
    playBriefly(*module);
}

/// A form feed parts the scale from its keyboard map.
void scala(Input input)
{
    const std::string text(input.begin(), input.end());
    const std::size_t split = text.find('\f');
    // Overwriting a file would wait for the disk.
    std::filesystem::remove("fuzz.scl");
    std::filesystem::remove("fuzz.kbm");
    std::ofstream("fuzz.scl", std::ios::binary) << text.substr(0, split);
    std::ofstream("fuzz.kbm", std::ios::binary) << text.substr(split + 1);
    const Tuning tuning = split == std::string::npos ? files::loadTuning("fuzz.scl")
                                                     : files::loadTuning("fuzz.scl", "fuzz.kbm");
    require(std::ranges::all_of(tuning.keyHz, [](double hz) { return std::isfinite(hz) && hz >= 0; }));
}

/// What was accepted must come back from the host's next save.
void pluginState(Input input)
{
    const auto save = [](const plugin::Project& project) {
        return toJson(project, plugin::FactorySounds::InFull);
    };
    const std::string saved = save(plugin::projectFromJson(std::string(input.begin(), input.end())));
    try {
        require(save(plugin::projectFromJson(saved)) == saved);
    } catch (const Error& error) {
        std::puts(error.what());
        require(false);
    }
}

const std::map<std::string, void (*)(Input)> kTargets{
    {"spectral", [](Input input) { exercise(files::importSpectral(input, "fuzz").library); }},
    {"json", [](Input input) { exercise(files::libraryFromJson(files::decodeText(input), "fuzz").library); }},
    {"plugin-state", pluginState},
    {"midi-file", midiFile},
    {"midi-stream", midiStream},
    {"usb", usbStream},
    {"scala", scala},
    {"hex", [](Input input) { files::romFromHex(files::decodeText(input)); }},
};

} // namespace
} // namespace timbrel::fuzz

extern "C" int LLVMFuzzerInitialize(int* /*argc*/, char*** /*argv*/)
{
    timbrel::fuzz::writeSeeds("corpus");
    return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size)
{
    static const char* const name = std::getenv("TIMBREL_FUZZ");
    static const auto target = timbrel::fuzz::kTargets.at(name ? name : "");
    try {
        target({data, size});
    } catch (const timbrel::Error& error) {
        timbrel::fuzz::require(error.what()[0] != '\0');
    }
    return 0;
}
