#include "app/commands/sound_options.h"

#include "app/commands/terminal.h"
#include "engine/files/factory/factory_library.h"
#include "engine/files/library_file.h"
#include "engine/files/rom/rom_file.h"
#include "engine/files/scala/tuning_file.h"
#include "engine/librarian/own_sounds.h"
#include "engine/librarian/user_file.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/render/general_midi.h"

#include <QString>
#include <fmt/format.h>

#include <charconv>

namespace timbrel::app {
namespace {

constexpr std::size_t kMaxSetupBytes = 64 * files::kMegabyte;

QString comparable(const std::string& name)
{
    return QString::fromStdString(name).normalized(QString::NormalizationForm_C).toCaseFolded();
}

template <typename Item>
const Item& chooseItem(const std::vector<Item>& items, const std::string& wanted, std::string_view kind)
{
    if (const Item* exact = findNamed(items, wanted))
        return *exact;
    for (const Item& item : items)
        if (comparable(item.name) == comparable(wanted))
            return item;
    std::size_t position = 0;
    const auto [rest, fault] = std::from_chars(wanted.data(), wanted.data() + wanted.size(), position);
    if (fault == std::errc{} && *rest == '\0' && position >= 1 && position <= items.size())
        return items[position - 1];
    throw Error(fmt::format("the library has no {} \"{}\"; `timbrel list` shows the {} that it has", kind,
                            wanted, items.size()));
}

Sound soundFrom(const Library& library, const SoundOptions& options)
{
    if (options.patchSet) {
        const PatchSet& set = choosePatchSet(library, *options.patchSet);
        Sound sound = soundOf(library, set, options.performance - 1);
        if (options.performance > std::ssize(sound.performances))
            throw Error(fmt::format("the PatchSet \"{}\" has no performance {}: it has {}", set.name,
                                    options.performance, set.performances.size()));
        return sound;
    }
    if (library.patches.empty())
        throw files::fileError(options.library, "this library has no patches");
    return soundOf(library, options.patch ? choosePatch(library, *options.patch) : library.patches.front());
}

/// The factory's hardware patches are complete without the width and effects that Studio gives them.
bool isMadeForModule(const Patch& patch)
{
    const std::optional<Instrument> original = files::factoryInstrument(patch.name);
    return original && original->patch == patch && patch.modulation.empty();
}

bool hasOwnSounds()
{
    const std::filesystem::path folder = librarian::userDataFolder();
    std::error_code ignored;
    return !folder.empty() && std::filesystem::status(librarian::UserFile(folder).path(), ignored).type() !=
                                  std::filesystem::file_type::not_found;
}

/// The wanted patch, if it is sure to be the factory's. Reading all the others would take longer than
/// rendering a short song.
std::optional<Instrument> loneFactoryPatch(const SoundOptions& options)
{
    if (!options.library.empty() || options.patchSet)
        return std::nullopt;
    struct Entry {
        std::string name;
    };
    std::vector<Entry> entries;
    for (std::string& name : files::factoryPatchNames())
        entries.push_back({std::move(name)});
    const std::string& wanted = options.patch ? *options.patch : entries.front().name;
    // One of the user's own may have just the name that only resembles a factory patch's.
    if (!findNamed(entries, wanted) && hasOwnSounds())
        return std::nullopt;
    return files::factoryInstrument(chooseItem(entries, wanted, "patch").name);
}

/// Trouble with the user's file is a warning: the factory's sounds still play.
Library factoryAndOwnSounds()
{
    std::optional<files::LoadedLibrary> own;
    try {
        if (const std::filesystem::path folder = librarian::userDataFolder(); !folder.empty())
            own = librarian::UserFile(folder).readIfChanged();
    } catch (const Error& error) {
        printWarnings({error.what()});
    }
    if (!own)
        return files::factoryLibrary();
    printWarnings(own->leftOut);
    librarian::SavedPatches saved;
    return librarian::OwnSounds(saved, files::factoryLibrary()).open(own);
}

} // namespace

Library openLibrary(const std::string& path)
{
    if (path.empty())
        return factoryAndOwnSounds();
    files::LoadedLibrary loaded = files::loadLibrary(path);
    printWarnings(loaded.warnings);
    return std::move(loaded.library);
}

const Patch& choosePatch(const Library& library, const std::string& wanted)
{
    return chooseItem(library.patches, wanted, "patch");
}

const PatchSet& choosePatchSet(const Library& library, const std::string& wanted)
{
    return chooseItem(library.patchSets, wanted, "PatchSet");
}

EngineKind chooseEngine(const Sound& sound, const SoundOptions& options)
{
    std::vector<std::string> reasons = sound.isGeneralMidi
                                           ? std::vector<std::string>{"the module has no General MIDI sounds"}
                                           : reasonsForStudio(sound);
    if (options.scale)
        reasons.emplace_back("the module has no other tuning than its own");
    if (options.mpeZone != MpeZone::Off)
        reasons.emplace_back("the module knows nothing of MPE");
    if (reasons.empty() || options.engine != EngineKind::Module)
        return options.engine.value_or(reasons.empty() ? EngineKind::Module : EngineKind::Studio);
    std::string message = "the Module engine cannot play this, and the Studio engine can:";
    for (const std::string& reason : reasons)
        message += "\n  " + reason;
    throw Error(message);
}

ChosenSound chooseSound(const SoundOptions& options, const Song* song)
{
    ChosenSound chosen;
    render::Setup& setup = chosen.setup;
    if (options.rom)
        setup.rom = files::loadRom(*options.rom);
    if (options.usbSetup) {
        setup.usbStream = files::readFile(*options.usbSetup, kMaxSetupBytes, "a USB stream");
        setup.usbStreamName = *options.usbSetup;
        return chosen;
    }
    if (options.generalMidi) {
        setup.sound = song ? render::generalMidiSound(*song) : render::generalMidiSound();
    } else if (std::optional<Instrument> lone = song ? loneFactoryPatch(options) : std::nullopt) {
        setup.sound = soundOf(std::move(*lone));
    } else {
        chosen.library = openLibrary(options.library);
        setup.sound = soundFrom(chosen.library, options);
    }
    setup.engine = chooseEngine(setup.sound, options);
    if (!options.engine && setup.engine == EngineKind::Module && chosen.isOnePatch())
        if (const Patch& patch = setup.sound.instruments.front().patch;
            hasStudioSettings(patch) && !(options.library.empty() && isMadeForModule(patch)))
            printNote(
                fmt::format("note: \"{}\" has {}, which play only with --engine studio", patch.name,
                            patch.modulation.empty() ? "voice settings or effects" : "modulation routes"));
    setup.stage.reverbMix = options.reverb;
    setup.stage.mpeZone = options.mpeZone;
    if (options.scale)
        setup.tuning =
            files::loadTuning(*options.scale, std::optional<std::filesystem::path>(options.keyMap));
    return chosen;
}

} // namespace timbrel::app
