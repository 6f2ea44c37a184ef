#include "editor/pages/envelopes/idle_reasons.h"

#include "editor/pages/envelopes/timeline.h"

#include <algorithm>

namespace timbrel::editor {
namespace {

bool drivesARoute(const Document& document, ModSource first, std::size_t offset)
{
    const auto source = static_cast<ModSource>(indexOf(first) + offset);
    return document.engine() == EngineKind::Studio &&
           std::ranges::any_of(document.patch().modulation, [source](const ModRoute& route) {
               return route.source == source || route.via == source;
           });
}

} // namespace

std::optional<LfoId> lfoOf(EnvelopeId envelope)
{
    const auto found = std::ranges::find(kLfoIds, envelope, depthEnvelopeOf);
    return found == kLfoIds.end() ? std::nullopt : std::optional(*found);
}

bool restsAtZero(const Envelope& envelope)
{
    return envelope.initial == 0 && std::ranges::all_of(envelope.segments, [](const Segment& segment) {
               return segment.shape == Shape::Hold || segment.target == 0;
           });
}

QString whyIdle(const Document& document, EnvelopeId envelope)
{
    const Patch& patch = document.patch();
    if (drivesARoute(document, ModSource::AmplitudeEnvelope, indexOf(envelope)))
        return {};
    if (const auto lfo = lfoOf(envelope); lfo && !patch.lfos[*lfo].enabled)
        return "The LFO is off.";
    if (envelope == EnvelopeId::NoiseCutoff && restsAtZero(patch.envelopes[EnvelopeId::NoiseMix]))
        return "There is no noise until Noise mix rises above 0.";
    if (envelope == EnvelopeId::TransientMix && std::ranges::all_of(patch.sections, [](const Section& at) {
            return at.transient == Transient::None;
        }))
        return "No section has a transient or a string.";
    if (envelope == EnvelopeId::Pitch && document.engine() == EngineKind::Module &&
        (patch.glide || patch.lfos[LfoId::Vibrato].enabled))
        return "The module ignores the pitch envelope while vibrato or portamento is on.";
    if ((envelope == EnvelopeId::Morph || envelope == EnvelopeId::MorphDepth) && !patch.usesWaveSet())
        return "This source has no waveforms to morph. Use it as a modulation source.";
    return {};
}

QString whyIdle(const Document& document, EnvelopeId envelope, SectionId section)
{
    if (!stretchesOf(document.patch(), envelope)[section].reached)
        return "An earlier section never ends, so this one is not reached.";
    return whyIdle(document, envelope);
}

QString whyIdle(const Document& document, LfoId lfo)
{
    const bool heard =
        document.patch().lfos[lfo].enabled || drivesARoute(document, ModSource::TremoloLfo, indexOf(lfo));
    return heard ? QString() : "The LFO is off.";
}

QString whyTransientIsIdle(const Document& document, SectionId section)
{
    const Patch& patch = document.patch();
    const Transient transient = patch.sections[section].transient;
    if (section != SectionId::Attack && isString(patch.sections[SectionId::Attack].transient))
        return "The attack's string rings through all sections.";
    if (section != SectionId::Attack && isString(transient))
        return "A string can be plucked only in the attack.";
    if (transient != Transient::None && restsAtZero(patch.envelopes[EnvelopeId::TransientMix]))
        return "It is not heard until the Transient mix envelope rises above 0.";
    return {};
}

} // namespace timbrel::editor
