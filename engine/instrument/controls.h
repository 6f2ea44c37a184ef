#pragma once

#include "engine/instrument/news.h"
#include "engine/model/param_spec.h"
#include "engine/render/render.h"

#include <functional>

namespace timbrel::instrument {

/// What a control can act on. Any of them may be null.
struct Controlled {
    Patch* patch = nullptr;
    Performance* performance = nullptr;
    Stage* stage = nullptr;
};

/// With the patch of this name, or else the first.
Controlled controlledIn(render::Setup& setup, std::string_view patch = {});

/// One parameter of those, for as long as they stay where they are.
struct Control {
    const ParamSpec* spec;
    std::function<double()> get;
    std::function<void(double)> set; ///< Takes a valid value.
};

/// By the id that MIDI learn saves, such as "patch.gainDb", "stage.volumeDb", "attack.lengthMs" or "macro1".
/// Nothing if there is no such parameter here.
std::optional<Control> findControl(std::string_view id, const Controlled& in);

/// Nothing either if the patch that it was moved in is not here.
std::optional<Control> findControl(const Move& move, render::Setup& setup);

} // namespace timbrel::instrument
