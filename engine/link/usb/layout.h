#pragma once

// The order of the fields on the wire, written once for sending and for receiving. Each function calls
// `field` with every Word, SignedWord or byte of a message's body after its indices.

#include "engine/link/usb/protocol.h"

namespace timbrel::link {

/// One of the messages that make up a patch.
struct PatchPart {
    MessageType type = MessageType::Header;
    std::array<std::uint8_t, 3> index{};
};

/// How many values each of the type's index bytes can take. Empty for a type with none.
std::vector<int> indexLimitsOf(MessageType type);

/// All 166, in the order in which the Mixer replays a patch.
const std::vector<PatchPart>& patchParts();

template <typename Field, typename... Values>
void visitEach(Field& field, Values&... values)
{
    (field(values), ...);
}

/// The indices must be in range.
template <typename AnyPatchWords, typename Field>
void visitFields(AnyPatchWords& patch, const PatchPart& part, Field field)
{
    const auto [first, second, third] = part.index;
    if (part.type == MessageType::Header) {
        auto& header = patch.header;
        visitEach(field, header.oscillators, header.randomDetune, header.randomPhase, header.alternateDetune,
                  header.velocityCurve, header.glideOn, header.glideRate, header.legatoOn,
                  header.detuneInIncrements, header.detune[0], header.detune[1], header.gain, header.split);
    } else if (part.type == MessageType::Section) {
        auto& section = patch.sections[first];
        visitEach(field, section.active, section.length, section.lengthScale.up, section.lengthScale.down,
                  section.loopMode, section.source);
    } else if (part.type == MessageType::Segment) {
        auto& segment = patch.sections[first].segments[second];
        visitEach(field, segment.shape, segment.target, segment.targetScale.up, segment.targetScale.down,
                  segment.linearRate, segment.exponentialRate, segment.linearScale.up,
                  segment.linearScale.down, segment.exponentialScale.up, segment.exponentialScale.down);
    } else if (part.type == MessageType::Lfo) {
        auto& lfo = patch.lfos[first];
        visitEach(field, lfo.rate, lfo.depthSource, lfo.on, lfo.wave, lfo.rateSource);
    } else if (part.type == MessageType::Envelope) {
        visitEach(field, patch.envelopes[first].initial, patch.envelopes[first].gainSource);
    } else if (part.type == MessageType::Band) {
        visitEach(field, patch.filter[first].level, patch.filter[first].slope);
    } else if (part.type == MessageType::Waveform) {
        for (auto& level : patch.waveSet.waveforms[module::WaveSetWords::indexOf(first, second, third)])
            field(level);
    } else if (part.type == MessageType::WaveSet) {
        visitEach(field, patch.waveSet.intensitySource, patch.waveSet.secondSource, patch.waveSet.mode);
    }
}

template <typename AnyPerformanceBytes, typename Field>
void visitFields(AnyPerformanceBytes& performance, Field field)
{
    for (auto& part : performance.parts)
        visitEach(field, part.slot, part.volume, part.lowNote, part.highNote);
    field(performance.haas);
    for (auto& channel : performance.processorChannels)
        field(channel);
}

} // namespace timbrel::link
