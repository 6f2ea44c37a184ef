#include "engine/model/parameters.h"

namespace timbrel {
namespace {

constexpr Range kZoneTimesMs{0, 600000};

ParamSpec zoneTimeSpec(std::string_view key, std::string_view label, std::string_view help)
{
    return {.key = key,
            .label = label,
            .unit = Unit::Milliseconds,
            .range = kZoneTimesMs,
            .knobRange = Range{0, 10000},
            .taper = &kCubicTaper,
            .engines = Engines::Studio,
            .help = help};
}

} // namespace

const ParamSpec kPartialRatioSpec{.key = "ratios",
                                  .label = "Ratio",
                                  .range = {0.001, 4096},
                                  .taper = &kLogTaper,
                                  .initial = 1,
                                  .engines = Engines::Studio,
                                  .help = "A partial's frequency over the note's."};

const ParamSpec kPartialLevelSpec{.key = "partials",
                                  .label = "Level",
                                  .unit = Unit::Decibels,
                                  .range = {kSilentDb, 0},
                                  .engines = Engines::Studio,
                                  .help = "The level of a partial or a band of noise in one frame."};

const ParamSpec kPitchPointSpec{.key = "pitchCents",
                                .label = "Pitch",
                                .unit = Unit::Cents,
                                .range = {-4800, 4800},
                                .engines = Engines::Studio,
                                .help = "One point of a zone's pitch curve."};

const ParamSpec kFrameTimeSpec{.key = "ms",
                               .label = "Time",
                               .unit = Unit::Milliseconds,
                               .range = kZoneTimesMs,
                               .engines = Engines::Studio,
                               .help = "How far into the note a frame lies."};

template <>
std::span<const Parameter<PartialSet>> parametersOf()
{
    static constexpr Choice layouts[] = {{"pitched", "Pitched"}, {"kit", "Kit"}};
    static const std::array table{
        parameterFor<&PartialSet::layout>(
            PartialSet{},
            {.key = "layout",
             .label = "Layout",
             .choices = layouts,
             .engines = Engines::Studio,
             .help = "Pitched plays on every key, blending the zones. A kit has a fixed sound on each key."}),
    };
    return table;
}

template <>
std::span<const Parameter<PartialZone>> parametersOf()
{
    const PartialZone defaults{};
    static const std::array table{
        parameterFor<&PartialZone::key>(defaults, {.key = "key",
                                                   .label = "Key",
                                                   .unit = Unit::Key,
                                                   .range = {0, 127},
                                                   .engines = Engines::Studio,
                                                   .help = "The key on which the zone sounds alone."}),
        parameterFor<&PartialZone::velocity>(defaults,
                                             {.key = "velocity",
                                              .label = "Velocity",
                                              .range = {1, 127},
                                              .engines = Engines::Studio,
                                              .help = "The velocity at which the zone sounds alone."}),
        parameterFor<&PartialZone::gainDb>(defaults, {.key = "gainDb",
                                                      .label = "Gain",
                                                      .unit = Unit::Decibels,
                                                      .range = {-120, 48},
                                                      .knobRange = Range{-48, 24},
                                                      .engines = Engines::Studio,
                                                      .help = "Added to every level of the zone."}),
        parameterFor<&PartialZone::tuneCents>(defaults, {.key = "tuneCents",
                                                         .label = "Tune",
                                                         .unit = Unit::Cents,
                                                         .range = {-4800, 4800},
                                                         .taper = &kCubicTaper,
                                                         .engines = Engines::Studio,
                                                         .help = "Transposes the zone."}),
        parameterFor<&PartialZone::pan>(defaults, {.key = "pan",
                                                   .label = "Pan",
                                                   .unit = Unit::Level,
                                                   .range = {-1, 1},
                                                   .engines = Engines::Studio,
                                                   .help = "Places the zone between left and right."}),
        parameterFor<&PartialZone::held>(
            defaults, {.key = "held",
                       .label = "Held",
                       .engines = Engines::Studio,
                       .help = "A held note lives on while its key is down. A struck one dies away."}),
        parameterFor<&PartialZone::holdStartMs>(
            defaults,
            zoneTimeSpec("holdStartMs", "Hold from", "The start of the stretch that a held note stays in.")),
        parameterFor<&PartialZone::holdEndMs>(
            defaults,
            zoneTimeSpec("holdEndMs", "Hold to", "The end of the stretch that a held note stays in.")),
        parameterFor<&PartialZone::releaseMs>(
            defaults,
            zoneTimeSpec("releaseMs", "Let go at",
                         "Where the recorded note was let go, or 0. What follows sets how it dies.")),
        parameterFor<&PartialZone::chokeGroup>(
            defaults,
            {.key = "chokeGroup",
             .label = "Choke",
             .range = {0, kChokeGroupCount},
             .engines = Engines::Studio,
             .help = "In a kit, a hit ends the others of its group, as hi-hats do. 0 is no group."}),
        parameterFor<&PartialZone::pitchStepMs>(defaults,
                                                {.key = "pitchStepMs",
                                                 .label = "Pitch step",
                                                 .unit = Unit::Milliseconds,
                                                 .range = {1, 1000},
                                                 .engines = Engines::Studio,
                                                 .help = "The time between the points of the pitch curve."}),
    };
    return table;
}

} // namespace timbrel
