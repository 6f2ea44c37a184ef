#pragma once

#include "engine/link/module_image.h"
#include "engine/model/listening.h"
#include "engine/realtime/module_volume.h"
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
        if (kind == EngineKind::Studio) {
            prepared = std::make_unique<studio::PreparedSound>(sound);
            return;
        }
        image = std::make_unique<link::ModuleImage>(link::imageOf(sound));
        const bool isOnePatch = sound.isSinglePatch() && !sound.instruments.empty();
        volume = {.makeUpGain = static_cast<float>(moduleMakeUpGain(sound)),
                  .followsVolume = isOnePatch,
                  .followsExpression = isOnePatch && !moduleListensTo(sound.instruments[0], cc::kExpression)};
    }

    EngineKind engine = EngineKind::Module;
    std::optional<Routing> routing;
    std::unique_ptr<link::ModuleImage> image;
    ModuleVolume::Rules volume;
    std::unique_ptr<studio::PreparedSound> prepared;
};

} // namespace timbrel::realtime
