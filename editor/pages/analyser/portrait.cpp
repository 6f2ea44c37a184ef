#include "editor/pages/analyser/portrait.h"

#include "engine/analysis/signal/measure.h"
#include "engine/model/units.h"

namespace timbrel::editor {
namespace {

constexpr double kAuditionRmsDb = -24;
constexpr int kPortraitPoints = 500;

} // namespace

Portrait::Portrait(analysis::Audio audio, double pitchHz)
    : samples(audio.samples.begin(), audio.samples.end()), rateHz(audio.rateHz),
      levelDb(levelCurveDb(audio, std::ceil(0.015 * pitchHz) / pitchHz,
                           std::max(audio.seconds(), 0.1) / kPortraitPoints)),
      harmonicsDb(harmonicFrames(audio, pitchHz))
{
    using namespace analysis;
    const double loudestDb =
        std::ranges::max(levelCurveDb(audio, kMeasureWindowSeconds, kMeasureStepSeconds).values);
    for (float& sample : samples)
        sample *= static_cast<float>(dbToGain(kAuditionRmsDb - loudestDb));
    for (double& level : levelDb.values)
        level -= loudestDb;
    for (Spectrum& frame : harmonicsDb)
        for (float& level : frame)
            level = static_cast<float>(gainToDb(level / std::sqrt(2.0)) - loudestDb);
}

} // namespace timbrel::editor
