#pragma once

#include "engine/render/render.h"

namespace timbrel::app {

/// What `play` and `render` take to say what sounds.
struct SoundOptions {
    std::string library;
    std::optional<std::string> patch;
    std::optional<std::string> patchSet;
    int performance = 1;
    std::optional<EngineKind> engine;
    std::optional<std::string> rom;
    std::optional<std::string> scale;
    std::optional<std::string> keyMap;
    double reverb = 0;
    MpeZone mpeZone = MpeZone::Off;
    bool generalMidi = false;
    std::optional<std::string> usbSetup;
};

/// For an empty path, the factory's sounds and then the user's own. Prints the file's warnings.
Library openLibrary(const std::string& path);

/// By name in any letter case, or else by position from 1. Throws Error.
const Patch& choosePatch(const Library& library, const std::string& wanted);
const PatchSet& choosePatchSet(const Library& library, const std::string& wanted);

/// Module unless the sound needs Studio. Throws Error if Module was asked for what it cannot do.
EngineKind chooseEngine(const Sound& sound, const SoundOptions& options);

struct ChosenSound {
    Library library;
    render::Setup setup;

    bool isOnePatch() const { return !setup.usbStream && setup.sound.isSinglePatch(); }
};

/// Reads every file that the options name. With a song, only the factory sounds that it plays are read,
/// and the library may be left empty. Throws Error.
ChosenSound chooseSound(const SoundOptions& options, const Song* song = nullptr);

} // namespace timbrel::app
