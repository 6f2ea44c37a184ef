#include "engine/realtime/master_stage.h"

#include "engine/model/midi.h"
#include "engine/model/volume_control.h"

namespace timbrel::realtime {
namespace {

constexpr double kVolumeSmoothingSeconds = 0.01;
constexpr double kGuardRecoverySeconds = 0.2;
constexpr double kSettled = 1e-7;

double approached(double value, double target, double share)
{
    return std::abs(target - value) < kSettled ? target : value + (target - value) * share;
}

} // namespace

MasterStage::MasterStage(double rateHz)
    : volumeSmoothing_(1 / (kVolumeSmoothingSeconds * rateHz)),
      guardRecovery_(1 / (kGuardRecoverySeconds * rateHz))
{
}

void MasterStage::setVolumeDb(double volumeDb) noexcept
{
    knobVolume_ = volumeDb <= kMutedDb ? 0 : dbToGain(volumeDb);
    aim();
}

void MasterStage::setMidiVolume(float level) noexcept
{
    midiVolume_ = midiGain(level);
    aim();
}

void MasterStage::aim() noexcept
{
    wantedVolume_ = knobVolume_ * midiVolume_;
    if (!started_)
        volume_ = wantedVolume_;
}

void MasterStage::process(StereoBlock block) noexcept
{
    started_ = true;
    for (std::size_t i = 0; i < block.size(); ++i) {
        float& left = block.left[i];
        float& right = block.right[i];
        if (volume_ == 1 && wantedVolume_ == 1 && guard_ == 1 && std::abs(left) <= 1 && std::abs(right) <= 1)
            continue;
        if (!std::isfinite(left + right)) {
            left = right = 0;
            hasMuted_ = true;
        }
        volume_ = approached(volume_, wantedVolume_, volumeSmoothing_);
        guard_ = approached(guard_, 1, guardRecovery_);
        const double peak = volume_ * std::max(std::abs(left), std::abs(right));
        if (peak * guard_ > 1)
            guard_ = 1 / peak;
        left = static_cast<float>(left * volume_ * guard_);
        right = static_cast<float>(right * volume_ * guard_);
    }
}

} // namespace timbrel::realtime
