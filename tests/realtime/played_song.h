#pragma once

#include "engine/render/song_fit.h"
#include "tests/realtime/playing.h"

namespace timbrel::test {

/// A song as `render` plays it, and what it says.
struct PlayedSong {
    PlayedSong(Song song, const render::Setup& setup)
    {
        for (const std::string& note : render::fitSong(song, setup, {.atCommandLine = true}))
            told += note + '\n';
        sound = {render::renderToMemory({.setup = setup, .song = std::move(song), .tailSeconds = 0.3}).left,
                 48000};
    }

    double key(double fromSeconds, double toSeconds) const
    {
        return hzToKey(sound.between(fromSeconds, toSeconds).strongestHz());
    }
    double db(double fromSeconds, double toSeconds) const
    {
        return decibels(sound.between(fromSeconds, toSeconds).rms());
    }
    double dbOfKey(int key, double fromSeconds, double toSeconds) const
    {
        return decibels(sound.between(fromSeconds, toSeconds).amplitudeAt(keyToHz(key)));
    }

    std::string told;
    Signal sound{{}, 48000};
};

inline render::Setup inModule(std::string_view patch = "Sine")
{
    return {factorySound(patch), EngineKind::Module};
}

inline render::Setup inStudio(std::string_view patch = "Sine")
{
    return {factorySound(patch), EngineKind::Studio};
}

} // namespace timbrel::test
