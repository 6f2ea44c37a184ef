#pragma once

#include "engine/conversion/convertible.h"

namespace timbrel::conversion {

struct Reading {
    Spectrum harmonics{};
    float strongestAbove = 0; ///< Of the harmonics that a WaveSet has no room for.
};

/// Plays one voice of a source near one pitch, and measures its harmonics.
class HarmonicMeter final : private studio::SourcePart {
public:
    HarmonicMeter(const Patch& patch, double noteHz);

    /// The values must be reduced.
    Reading read(const studio::SourceParameters& values);

private:
    std::vector<float> play(double hz);

    int index() const override { return 0; }
    const studio::PreparedInstrument& instrument() const override { return instrument_; }
    bool leads() const override { return true; }
    void startKeyless() override {}
    void releaseKeyless() override {}

    const studio::Reducer& reducer_;
    double noteHz_;
    int framesPerCycle_;
    studio::PreparedInstrument instrument_;
    std::unique_ptr<studio::Source> source_;
    std::map<studio::SourceParameters, Reading> known_;
};

} // namespace timbrel::conversion
