#include "engine/link/usb/layout.h"

namespace timbrel::link {
namespace {

std::vector<PatchPart> listPatchParts()
{
    std::vector<PatchPart> parts{{MessageType::Header}};
    const auto addEach = [&](MessageType type, int count) {
        for (int i = 0; i < count; ++i)
            parts.push_back({type, {static_cast<std::uint8_t>(i)}});
    };
    for (std::uint8_t section = 0; section < module::kSections; ++section) {
        parts.push_back({MessageType::Section, {section}});
        for (std::uint8_t envelope = 0; envelope < module::kEnvelopes; ++envelope)
            parts.push_back({MessageType::Segment, {section, envelope}});
    }
    addEach(MessageType::Lfo, module::kLfos);
    addEach(MessageType::Envelope, module::kEnvelopes);
    addEach(MessageType::Band, module::kBands);
    for (std::uint8_t sector = 0; sector < std::uint8_t{module::kSectors}; ++sector)
        for (std::uint8_t layer = 0; layer < std::uint8_t{module::kLayers}; ++layer)
            for (std::uint8_t wave = 0; wave < std::uint8_t{module::kWaves}; ++wave)
                parts.push_back({MessageType::Waveform, {sector, layer, wave}});
    parts.push_back({MessageType::WaveSet});
    return parts;
}

} // namespace

std::vector<int> indexLimitsOf(MessageType type)
{
    switch (type) {
    case MessageType::Section:
        return {module::kSections};
    case MessageType::Segment:
        return {module::kSections, module::kEnvelopes};
    case MessageType::Lfo:
        return {module::kLfos};
    case MessageType::Envelope:
        return {module::kEnvelopes};
    case MessageType::Band:
        return {module::kBands};
    case MessageType::Waveform:
        return {module::kSectors, module::kLayers, module::kWaves};
    default:
        return {};
    }
}

const std::vector<PatchPart>& patchParts()
{
    static const std::vector<PatchPart> parts = listPatchParts();
    return parts;
}

} // namespace timbrel::link
