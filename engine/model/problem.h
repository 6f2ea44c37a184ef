#pragma once

#include "engine/model/library.h"

#include <optional>

namespace timbrel {

/// Where in a library a problem lies, precisely enough for the editor to go to the control.
struct Place {
    ItemKind kind = ItemKind::Patch;
    int index = 0; ///< In the library's list of that kind.
    std::optional<EnvelopeId> envelope{};
    std::optional<SectionId> section{};
    std::optional<LfoId> lfo{};
    std::optional<int> element{}; ///< The waveform, band, zone, part, slot or modulation route.
    std::string parameter{};      ///< A ParamSpec key, or empty. For a StudioParameter, its key.
    std::string group{}; ///< What a message calls the parameter's group, such as "filter" or "effect 2".

    bool operator==(const Place&) const = default;
};

enum class Severity : std::uint8_t { Warning, Error };

struct Problem {
    Severity severity = Severity::Error;
    Place place;
    std::string message;

    bool operator==(const Problem&) const = default;
};

/// `patches[3] "Flute"`
std::string describeItem(ItemKind kind, std::size_t index, std::string_view name);

/// `patches[3] "Flute": release time -5 is below 0 ms`
std::string describe(const Library& library, const Problem& problem);

} // namespace timbrel
