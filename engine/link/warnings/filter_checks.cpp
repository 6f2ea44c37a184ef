#include "engine/link/warnings/checks.h"
#include "engine/link/words/filter_words.h"
#include "engine/model/units.h"
#include "engine/module/fixed_point.h"
#include "engine/module/harmonics.h"
#include "engine/module/tables.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>

namespace timbrel::link {
namespace {

constexpr int kLowestHeardHz = 27;
constexpr int kHighestHeardHz = 15000;

enum class Cause : std::uint8_t { TooSteep, LineWraps, BelowEdge };

struct Stray {
    int hz = 0;
    double errorDb = 0;
};

Cause causeAt(const module::FilterWords& words, int hz)
{
    const int band = module::tables().bandOf(hz);
    const int beyondEdgeHz = hz - module::tables().edge[band];
    if (beyondEdgeHz < 0)
        return Cause::BelowEdge;
    const int line = words[band].level + ((beyondEdgeHz * words[band].slope) >> 5);
    return line == module::clampU16(line) ? Cause::TooSteep : Cause::LineWraps;
}

/// The worst place for each cause, where the module is audibly off the straight lines between the bands.
std::map<Cause, Stray> straysOf(const module::FilterWords& words)
{
    constexpr double kAudibleDb = 3;
    constexpr double kAudibleLevel = 0.04 * module::kFull; // Deep in a notch, a few dB go unnoticed.
    const auto& edges = module::tables().edge;
    std::map<Cause, Stray> strays;
    for (int hz = kLowestHeardHz, band = 0; hz <= kHighestHeardHz; ++hz) {
        while (hz >= edges[band + 1])
            ++band;
        const double along = static_cast<double>(hz - edges[band]) / (edges[band + 1] - edges[band]);
        const double drawn = words[band].level + along * (words[band + 1].level - words[band].level);
        const double played = module::bodyGain(words, hz);
        if (std::abs(played - drawn) < kAudibleLevel)
            continue;
        const double errorDb = gainToDb(std::max(played, 1.0) / std::max(drawn, 1.0));
        if (std::abs(errorDb) > kAudibleDb)
            if (Stray& worst = strays[causeAt(words, hz)]; std::abs(errorDb) > std::abs(worst.errorDb))
                worst = {hz, errorDb};
    }
    return strays;
}

} // namespace

void checkFilter(const BodyFilter& filter, const Warnings& warnings)
{
    constexpr EnumArray<Cause, std::string_view, 3> kCauses{
        {"the curve is too steep for the module", "the gain wraps between silent and full",
         "the module takes the wrong level just below a band"}};
    for (const auto& [cause, stray] : straysOf(filterWordsOf(filter))) {
        const bool safeSlopesHelp = cause != Cause::TooSteep && filter.slopes == FilterSlopes::Original;
        warnings.add(
            {.element = module::tables().bandOf(stray.hz),
             .parameter = safeSlopesHelp ? "slopes" : "gainsDb"},
            fmt::format("{}, so {} Hz is {:.0f} dB too {}: {}", kCauses[cause], stray.hz,
                        std::abs(stray.errorDb), stray.errorDb > 0 ? "loud" : "quiet",
                        safeSlopesHelp ? "set the slopes to Safe" : "bring the neighbouring bands closer"));
    }
}

} // namespace timbrel::link
