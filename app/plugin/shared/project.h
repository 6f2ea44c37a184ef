#pragma once

#include "app/plugin/shared/names.h"
#include "engine/instrument/news.h"
#include "engine/render/render.h"

namespace timbrel::plugin {

inline constexpr int kStateVersion = 1;

/// All that a host's project holds of one instance.
struct Project {
    render::Setup setup; ///< With no ROM and no USB stream.
    instrument::LearnedControllers learned{};
    /// Where the host had its controls, by their symbols. They count as moved only when they differ from
    /// this.
    std::map<std::string, float, std::less<>> ports{};
};

/// A project must open after the factory library has changed. A preset or a message need not.
enum class FactorySounds : std::uint8_t { InFull, ByName };

std::string toJson(const Project& project, FactorySounds factorySounds);

/// Throws Error.
Project projectFromJson(std::string_view text);

/// A library of just this sound: one patch, or one PatchSet.
Library libraryOf(const Sound& sound);

/// What a new instance plays.
Project firstProject();

/// The value of each host control in this sound. Nothing where it has no such effect.
PerHostControl<std::optional<float>> controlValuesIn(render::Setup setup);
const ParamSpec& specOf(const HostControl& control);

} // namespace timbrel::plugin
