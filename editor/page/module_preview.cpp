#include "editor/page/module_preview.h"

#include "engine/link/hardware_warnings.h"
#include "engine/link/words/filter_words.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/units.h"
#include "engine/module/harmonics.h"
#include "engine/module/tables.h"

namespace timbrel::editor {

std::bitset<kHarmonicCount> droppedHarmonics(const Instrument& instrument, const WavePosition& position)
{
    const auto word = [](double share) { return static_cast<int>(std::clamp(share, 0.0, 1.0) * 65535); };
    const int note = std::clamp(static_cast<int>(position.key), kModuleLowestKey, kModuleHighestKey);
    const module::Harmonics harmonics =
        module::harmonicsAt(link::wordsOf(instrument), {note, module::tables().increment[note],
                                                        word(position.intensity), word(position.morph)});
    const Spectrum drawn = instrument.waveSet.spectrumAt(position);
    std::bitset<kHarmonicCount> dropped;
    for (int harmonic = 0; harmonic < kHarmonicCount; ++harmonic)
        dropped[harmonic] = drawn[harmonic] > 0.002 && harmonics.kept[harmonic] == 0;
    return dropped;
}

BodyResponse moduleResponseOf(const BodyFilter& filter)
{
    constexpr double stepRatio = 1.01;
    const module::FilterWords words = link::filterWordsOf(filter);
    const double highestDb = std::ranges::max(filter.gainsDb);
    const auto pointAt = [&](int hz, int gain) {
        return ResponsePoint{1.0 * hz, gainToDb(gain / 65536.0) + highestDb};
    };
    BodyResponse response;
    for (int from = module::kLowestFilterHz; from <= module::kHighestFilterHz;) {
        const int end = std::min(static_cast<int>(from * stepRatio), module::kHighestFilterHz) + 1;
        std::pair lowest{module::bodyGain(words, from), from};
        std::pair highest = lowest;
        for (; from < end; ++from) {
            const std::pair here{module::bodyGain(words, from), from};
            lowest = std::min(lowest, here);
            highest = std::max(highest, here);
        }
        if (highest.second < lowest.second)
            std::swap(lowest, highest);
        response.points.push_back(pointAt(lowest.second, lowest.first));
        response.points.push_back(pointAt(highest.second, highest.first));
    }
    for (const Problem& problem : link::hardwareWarnings({.bodyFilters = {filter}}, ItemKind::BodyFilter, 0))
        if (problem.place.element)
            response.strays.set(*problem.place.element);
    return response;
}

} // namespace timbrel::editor
