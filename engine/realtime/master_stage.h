#pragma once

#include "engine/model/stereo_block.h"

namespace timbrel::realtime {

/// The last thing before the device: the master volume, and a guard that keeps the output finite and within
/// full scale. Each engine limits itself, so the guard acts only on what the reverb or a clip adds, and can
/// do without look-ahead and its delay. For the audio thread.
class MasterStage {
public:
    explicit MasterStage(double rateHz);

    void setVolumeDb(double volumeDb) noexcept;
    /// As a system-exclusive message sets it. It multiplies the volume.
    void setMidiVolume(float level) noexcept;
    void process(StereoBlock block) noexcept;

    float guardGain() const noexcept { return static_cast<float>(guard_); }
    bool hasMutedNonFinite() const noexcept { return hasMuted_; }

private:
    void aim() noexcept;

    double volumeSmoothing_;
    double guardRecovery_;
    double knobVolume_ = 1;
    double midiVolume_ = 1;
    double wantedVolume_ = 1;
    double volume_ = 1;
    double guard_ = 1;
    bool started_ = false;
    bool hasMuted_ = false;
};

} // namespace timbrel::realtime
