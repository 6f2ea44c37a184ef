#include "engine/librarian/first_release.h"

#include "engine/files/rom/crc32.h"
#include "engine/model/parameters.h"
#include "engine/model/studio/studio_parameters.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <iterator>

namespace timbrel::librarian {
namespace {

/// digestOf() each of its 87 patches, and then of its performances and PatchSets.
constexpr std::uint32_t kReleasedDigests[] = {
    0x53656de8, 0x17538399, 0xc9f8036c, 0xc0b69801, 0x72f27eb1, 0x1f20767b, 0xa762395b, 0xa824a77e,
    0x04cdecb7, 0x978def72, 0x5c3fdfcc, 0x0542060b, 0x5c536491, 0xc2a22c61, 0xb62ffdb7, 0xc4e17f64,
    0x4b90c806, 0xc29daf4f, 0x4bf97654, 0x1973e5ed, 0x9b65183a, 0x187e7f70, 0x512d832f, 0x0c62ba99,
    0x22ac995d, 0xcc6764df, 0x9ea13249, 0x7c568a8e, 0x905ea743, 0x7cf01b1d, 0x0abc8091, 0xc20269ac,
    0x38a69221, 0x5ed55370, 0x057f510b, 0x4eb4361a, 0x2c15275f, 0xd8be67bf, 0x7a2ccc7e, 0xdc03cb66,
    0x56a9bfea, 0x68af8208, 0xbebe1e1f, 0x0013e903, 0x9cc54d7d, 0x2d2a90c0, 0x62779a6a, 0x502ce9c5,
    0x2c28aa31, 0x9c95bf38, 0x48c70c66, 0xd2a0e6e5, 0x694e4a63, 0xb60a00be, 0x703dec74, 0x3cbdec3a,
    0x7b57ebe5, 0x5b8db82d, 0x681185c4, 0x3f1a155d, 0x1d18cd2a, 0x03449b50, 0x7bfd2706, 0x58ace10a,
    0xde221b3c, 0x6495df96, 0x6f148c7a, 0xc0fd05ec, 0xb7f8025a, 0x0e0478bc, 0x87001977, 0xf9058e8a,
    0xdefe5559, 0x56dff37b, 0x8ce840ae, 0xc4cecd18, 0xc0f7e92f, 0xa5ef18f5, 0x0119f7f9, 0x290055d8,
    0x173b70f6, 0x220c467f, 0xb8299d41, 0x0a54c627, 0xa7103a4e, 0x86154e88, 0x90ec574e, 0x3d677cd4,
    0x043884fd, 0x70636fb0, 0x25b77f8d, 0x2346090a, 0xc7705fe6, 0xcef2cfaf, 0xd4aeb406, 0x1f64927f,
    0xfa77774b, 0x6f8714a9, 0x1e398357, 0x91ee44c7, 0x7b2d2f49, 0x9b3d3964, 0x7d091839, 0x3e783585,
    0x22ccb17a,
};

template <typename Owner>
void addChangedValues(std::string& text, const Owner& owner, const Owner& untouched = {})
{
    for (const Parameter<Owner>& parameter : parametersOf<Owner>())
        if (parameter.get(owner) != parameter.get(untouched))
            fmt::format_to(std::back_inserter(text), "{}={:.6g},", parameter.spec.key, parameter.get(owner));
    text += ';';
}

std::uint32_t digestOfText(const std::string& text)
{
    return files::crc32OfWords(std::vector<std::uint8_t>(text.begin(), text.end()));
}

} // namespace

std::uint32_t digestOf(const Instrument& instrument)
{
    const Patch& patch = instrument.patch;
    std::string text =
        fmt::format("{};{};{};{};", patch.name, patch.category, patch.description, patch.source);
    const auto out = std::back_inserter(text);
    addChangedValues(text, patch, Patch{.name = {}});
    for (const auto& [key, value] : patch.sourceValues)
        fmt::format_to(out, "{}={:.6g},", key, value);
    for (const Section& section : patch.sections)
        addChangedValues(text, section);
    for (const Envelope& envelope : patch.envelopes) {
        addChangedValues(text, envelope);
        for (const Segment& segment : envelope.segments)
            addChangedValues(text, segment);
    }
    for (const Lfo& lfo : patch.lfos)
        addChangedValues(text, lfo);
    for (const ModRoute& route : patch.modulation) {
        text += route.target;
        addChangedValues(text, route);
    }
    addChangedValues(text, instrument.waveSet);
    for (const Spectrum& spectrum : instrument.waveSet.waveforms)
        for (const float level : spectrum)
            fmt::format_to(out, "{:.6g},", level);
    addChangedValues(text, instrument.bodyFilter);
    for (const double gainDb : instrument.bodyFilter.gainsDb)
        fmt::format_to(out, "{:.6g},", gainDb);
    return digestOfText(text);
}

std::uint32_t digestOf(const Performance& performance)
{
    std::string text = fmt::format("{};{};{};", performance.name, performance.description,
                                   fmt::join(performance.processorChannels, ","));
    addChangedValues(text, performance);
    for (const Part& part : performance.parts) {
        text += part.patch;
        addChangedValues(text, part);
    }
    return digestOfText(text);
}

std::uint32_t digestOf(const PatchSet& patchSet)
{
    std::string text = fmt::format("{};{};{};{};", patchSet.name, patchSet.description,
                                   fmt::join(patchSet.patches, ","), fmt::join(patchSet.performances, ","));
    addChangedValues(text, patchSet);
    return digestOfText(text);
}

bool isOfFirstRelease(const Performance& performance)
{
    return std::ranges::count(kReleasedDigests, digestOf(performance)) > 0;
}

bool isOfFirstRelease(const PatchSet& patchSet)
{
    return std::ranges::count(kReleasedDigests, digestOf(patchSet)) > 0;
}

bool isOfFirstRelease(const Instrument& instrument)
{
    // What the first release could not hold is an edit of the user's.
    const Patch& patch = instrument.patch;
    Patch withoutRoutes = patch;
    withoutRoutes.modulation.clear();
    return patch.author.empty() && patch.tags.empty() && !hasStudioSettings(withoutRoutes) &&
           std::ranges::count(kReleasedDigests, digestOf(instrument)) > 0;
}

} // namespace timbrel::librarian
