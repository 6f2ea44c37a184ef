#pragma once

#include "engine/link/module_image.h"
#include "engine/realtime/router.h"
#include "engine/studio/prepared_sound.h"

#include <memory>

namespace timbrel::realtime {

/// A Sound made ready for one engine, so that the audio thread has only to pick it up. The default one
/// leaves the module as its USB set-up made it.
struct Program {
    Program() = default;
    Program(const Sound& sound, EngineKind kind) : engine(kind), routing(std::in_place, sound, kind)
    {
        if (kind == EngineKind::Module)
            image = std::make_unique<link::ModuleImage>(link::imageOf(sound));
        else
            prepared = std::make_unique<studio::PreparedSound>(sound);
    }

    EngineKind engine = EngineKind::Module;
    std::optional<Routing> routing;
    std::unique_ptr<link::ModuleImage> image;
    std::unique_ptr<studio::PreparedSound> prepared;
};

} // namespace timbrel::realtime
