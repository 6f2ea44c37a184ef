// Features of a patch that do not work on the module as their names promise, or not together.

#include "engine/link/warnings/checks.h"
#include "engine/link/warnings/envelope_course.h"
#include "engine/model/midi.h"
#include "engine/model/parameters.h"
#include "engine/module/clock.h"
#include "engine/module/tables.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::link {
namespace {

constexpr int kMiddleNote = 60;
constexpr PerLfo<std::string_view> kLfoPhrases{{"tremolo", "vibrato", "the morph LFO"}};

bool staysAtFullDepth(const Course& depth)
{
    constexpr double kNearlyFull = 65520; // Below this the square's top wraps.
    return std::ranges::all_of(depth, [](const Leg& leg) {
        return !leg.isReached || std::min(leg.start, leg.end()) >= kNearlyFull;
    });
}

void checkLfo(const module::PatchWords& patch, LfoId id, const Warnings& warnings)
{
    if (id == LfoId::Morph && highestLevelOf(patch, EnvelopeId::Morph) == 0)
        return; // It scales the morph position, and there is none.
    const module::LfoWords& lfo = patch.lfos[indexOf(id)];
    const Course depth = courseOf(patch, depthEnvelopeOf(id), kMiddleNote);
    constexpr PerLfo<std::string_view> kJumps{
        {"the level drops", "the pitch jumps an octave", "the timbre jumps"}};
    for (const SectionId section : kSectionIds)
        if (depth[section].isReached && depth[section].shape == module::kHold) {
            warnings.add(
                {.envelope = depthEnvelopeOf(id), .section = section, .parameter = "shape"},
                fmt::format("{} is on and its depth is set to Hold in the {}, where {}: choose another curve",
                            kLfoPhrases[id], nameOf(section).key, kJumps[id]));
            break;
        }
    const bool isFull = lfo.depthSource == module::kNoSource && staysAtFullDepth(depth);
    if (lfo.wave == module::kSquareWave && (id == LfoId::Vibrato || !isFull))
        warnings.add({.lfo = id, .parameter = "wave"},
                     fmt::format("{} has a square wave, which ignores the depth and {}: choose another wave",
                                 kLfoPhrases[id],
                                 id == LfoId::Vibrato ? "swings from 0 Hz to an octave up"
                                                      : "clicks unless it is 100 %"));
}

void checkMorphLfoIsHeard(const module::PatchWords& patch, const Warnings& warnings)
{
    if (patch.waveSet.intensitySource == module::kNoSource ||
        highestLevelOf(patch, EnvelopeId::MorphDepth) == 0)
        return;
    // The leg in which a held note spends its time.
    const Course morph = courseOf(patch, EnvelopeId::Morph, kMiddleNote);
    const Leg& held = *std::max_element(morph.begin(), morph.end() - 1, [](const Leg& a, const Leg& b) {
        return (a.isReached ? a.lengthMs : 0) < (b.isReached ? b.lengthMs : 0);
    });
    const double lateMs = std::min(held.lengthMs, 1000.0);
    if (held.levelAfter(0.9 * lateMs) == held.levelAfter(lateMs))
        warnings.add({.lfo = LfoId::Morph, .parameter = "enabled"},
                     "the morph LFO is not heard while the morph envelope rests, because the WaveSet has an "
                     "intensity source: set that to None, or keep the envelope moving");
}

void checkPitchFeatures(const module::PatchWords& patch, const Warnings& warnings)
{
    const module::HeaderWords& header = patch.header;
    if ((header.glideOn == 1 || patch.lfos[module::kVibrato].on == 1) &&
        highestLevelOf(patch, EnvelopeId::Pitch) > 0.002)
        warnings.add({.envelope = EnvelopeId::Pitch},
                     fmt::format("the pitch envelope and pitch bend do nothing while {} is on",
                                 header.glideOn == 1 ? "portamento" : "vibrato"));
    if (header.glideOn != 1)
        return;
    const int start = patch.envelopes[module::kGlide].initial;
    warnings.add(
        {.parameter = "glide"},
        patch.lfos[module::kVibrato].on == 1
            ? "portamento is overridden by vibrato, and makes the first note chirp: switch one of them off"
            : fmt::format(
                  "portamento slides from {:.0f} Hz and not from the previous note, switches pitch bend "
                  "off, and makes the first note chirp",
                  start * module::kIncrementHz));
    if (module::mul(start, 41666) < module::kLowestFilterHz)
        warnings.add({.parameter = "glideStartHz"},
                     "the glide starts below 16 Hz, where the hardware reads outside its "
                     "filter tables: raise the glide start");
    const auto overshoots = [&](int increment) { return start < increment && increment < header.glideRate; };
    if (std::ranges::any_of(module::tables().increment, overshoots))
        warnings.add({.parameter = "glideHzPerSecond"},
                     "the glide is so fast that it overshoots low notes: slow it down");
}

void checkExtraSources(const module::PatchWords& patch, const Warnings& warnings)
{
    for (const SectionId id : kSectionIds)
        if (!patch.isString() && patch.sections[indexOf(id)].source >= module::kFirstString)
            warnings.add(
                {.section = id, .parameter = "transient"},
                fmt::format("a string can only be plucked in the attack, and in the {} the hardware plays "
                            "garbage: move it there",
                            nameOf(id).key));
    if (patch.header.oscillators != 1 && std::ranges::any_of(patch.sections, &module::SectionWords::source))
        warnings.add({.parameter = "oscillators"},
                     "two oscillators with a transient or string overload the hardware, so "
                     "notes start late: use one oscillator");
}

} // namespace

void checkFeatures(const module::PatchWords& words, const Warnings& warnings)
{
    if (const int source = words.envelopes[module::kAmplitude].gainSource;
        source > module::kBend && source < module::kVelocity)
        warnings.add(
            {.envelope = EnvelopeId::Amplitude, .parameter = "gainSource"},
            fmt::format("the amplitude is scaled by {}, so notes are silent until that controller is raised, "
                        "and it cannot swell a held note",
                        controllerChoices()[source].label));
    for (const LfoId lfo : kLfoIds)
        if (words.lfos[indexOf(lfo)].on == 1)
            checkLfo(words, lfo, warnings);
    if (words.lfos[module::kMorphLfo].on == 1)
        checkMorphLfoIsHeard(words, warnings);
    checkPitchFeatures(words, warnings);
    checkExtraSources(words, warnings);
}

} // namespace timbrel::link
