#include "editor/pages/analyser/portrait.h"

#include "engine/model/units.h"

namespace timbrel::editor {
namespace {

constexpr double kAuditionRmsDb = -24;
constexpr int kPortraitPoints = 500;

} // namespace

Portrait::Portrait(analysis::Audio audio)
    : samples(resampled(audio, analysis::kAnalysisRateHz)),
      levelDb(levelCurveDb(audio, 0.04, std::max(audio.seconds(), 0.1) / kPortraitPoints)),
      spectrumDb(analysis::MelBands(kPortraitScale).sum(analysis::powerFrames(samples, kPortraitScale)))
{
    const double loudestDb = std::ranges::max(levelCurveDb(audio, 0.1, 0.05).values);
    const auto gain = static_cast<float>(dbToGain(kAuditionRmsDb - loudestDb));
    for (float& sample : samples)
        sample *= gain;
    for (double& level : levelDb.values)
        level -= loudestDb;
    for (float& cell : spectrumDb.cells())
        cell = static_cast<float>(gainToDb(std::sqrt(cell / 2)) - loudestDb);
}

} // namespace timbrel::editor
