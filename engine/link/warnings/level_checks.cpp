#include "engine/link/hardware_warnings.h"
#include "engine/link/limiter_headroom.h"
#include "engine/link/warnings/checks.h"
#include "engine/link/warnings/overflow.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/midi.h"
#include "engine/model/parameters.h"
#include "engine/model/units.h"
#include "engine/module/wavetable.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::link {
namespace {

/// The gain at which the WaveSet's highest harmonic fills its byte.
double fullByteGainDb(const WaveSet& waveSet)
{
    float highest = 0;
    for (const Spectrum& spectrum : waveSet.waveforms)
        highest = std::max(highest, std::ranges::max(spectrum));
    return -gainToDb(highest);
}

/// Lowers the gain from where it stands until nothing overflows.
double gainWithoutOverflow(Instrument instrument, Wheel wheel)
{
    const Range range = findParameter<Patch>("gainDb")->spec.range;
    double& gainDb = instrument.patch.gainDb;
    double tenths = std::floor(10 * std::min(gainDb, fullByteGainDb(instrument.waveSet)) + 1e-6);
    for (;;) {
        gainDb = std::clamp(tenths / 10 + 0.0, range.low, range.high);
        const std::optional<Overflow> overflow =
            highestPeakAbove(module::kWavetableLimit, wordsOf(instrument), wheel);
        if (!overflow || gainDb == range.low)
            return gainDb;
        tenths -= std::max(
            1.0, std::floor(10 * gainToDb(static_cast<double>(overflow->peak) / module::kWavetableLimit)));
    }
}

void checkLimiter(const Instrument& instrument, const Warnings& warnings)
{
    if (limiterHeadroomDb(instrument) >= 0)
        return;
    const std::string fault = "large, loud chords make the module's limiter click";
    if (const std::optional<double> gainDb = gainWithoutClicks(instrument))
        warnings.add(
            {.parameter = "gainDb"},
            fmt::format("{}: lower the gain by {:.1f} dB, to {:.1f} dB. Make-up gives that back on the "
                        "computer",
                        fault, instrument.patch.gainDb - *gainDb, *gainDb));
    else
        warnings.add({.parameter = "gainDb"},
                     fault + ": lower the noise mix or the transient mix, which the gain does not reach");
}

} // namespace

double highestSafeGainDb(const Instrument& instrument)
{
    Instrument loudest = instrument;
    loudest.patch.gainDb = findParameter<Patch>("gainDb")->spec.range.high;
    return gainWithoutOverflow(std::move(loudest), Wheel::Anywhere);
}

void checkLevels(const Instrument& instrument, const module::PatchWords& words, const Warnings& warnings)
{
    constexpr double kAudibleDb = 0.5;
    std::string fault;
    if (const std::optional<Overflow> overflow =
            highestPeakAbove(module::kWavetableLimit, words, Wheel::AtRest))
        fault = fmt::format(
            "the wavetable overflows and distorts, worst on {} at intensity {:.0f} % and morph {:.0f} %",
            keyName(overflow->position.note), overflow->position.intensity / 655.35,
            overflow->position.morph / 655.35);
    else if (instrument.patch.gainDb > fullByteGainDb(instrument.waveSet) + kAudibleDb)
        fault = "the gain takes harmonics past the module's highest level, which changes the timbre";
    if (!fault.empty())
        warnings.add({.parameter = "gainDb"}, fmt::format("{}: lower the gain to {:.1f} dB", fault,
                                                          gainWithoutOverflow(instrument, Wheel::AtRest)));
    else // A wavetable that wraps would say nothing about the level that remains once it is cured.
        checkLimiter(instrument, warnings);
}

} // namespace timbrel::link
