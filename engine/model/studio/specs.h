#pragma once

#include "engine/model/param_spec.h"

namespace timbrel {

// Short ways to declare parameters that only Studio plays.

/// A number that modulation cannot reach.
constexpr ParamSpec fixed(ParamSpec spec)
{
    spec.engines = Engines::Studio;
    return spec;
}

constexpr ParamSpec continuous(ParamSpec spec)
{
    spec.modulatable = true;
    return fixed(spec);
}

constexpr ParamSpec whole(ParamSpec spec)
{
    spec.kind = ValueKind::Whole;
    return fixed(spec);
}

constexpr ParamSpec toggle(std::string_view key, std::string_view label, std::string_view help,
                           bool on = false)
{
    return fixed(
        {.key = key, .label = label, .kind = ValueKind::Switch, .initial = on ? 1.0 : 0.0, .help = help});
}

constexpr ParamSpec choice(std::string_view key, std::string_view label, std::span<const Choice> choices,
                           std::string_view help, std::size_t initial = 0)
{
    return fixed({.key = key,
                  .label = label,
                  .kind = ValueKind::Choice,
                  .initial = static_cast<double>(initial),
                  .choices = choices,
                  .help = help});
}

} // namespace timbrel
