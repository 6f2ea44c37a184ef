#pragma once

// The three spectrograms by which a sound is compared with a recording.

#include "engine/analysis/signal/audio.h"

#include <array>

namespace timbrel::analysis {

/// Numbers over time, one row for each moment.
class Table {
public:
    Table() = default;
    Table(std::size_t rows, std::size_t columns, float value = 0)
        : rows_(rows), columns_(columns), cells_(rows * columns, value)
    {
    }

    std::size_t rows() const { return rows_; }
    std::size_t columns() const { return columns_; }
    std::span<float> operator[](std::size_t row) { return cells().subspan(row * columns_, columns_); }
    std::span<const float> operator[](std::size_t row) const
    {
        return cells().subspan(row * columns_, columns_);
    }
    std::span<float> cells() { return cells_; }
    std::span<const float> cells() const { return cells_; }

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<float> cells_;
};

struct MelScale {
    int windowSamples;
    int bandCount;

    constexpr double windowSeconds() const { return static_cast<double>(windowSamples) / kAnalysisRateHz; }
    constexpr double stepSeconds() const { return windowSeconds() / 4; }
    constexpr double binHz() const { return 1 / windowSeconds(); }
};
inline constexpr std::array<MelScale, 3> kMelScales{{{512, 32}, {2048, 96}, {8192, 256}}};

/// The power in every bin. The first frame is centred on the start, and none reaches past the end.
Table powerFrames(std::span<const float> samples, MelScale scale);

/// Triangular bands, even in mels from 30 Hz to 16 kHz.
class MelBands {
public:
    struct Band {
        std::size_t firstBin = 0;
        std::vector<float> weights;
    };

    explicit MelBands(MelScale scale, double shiftCents = 0);

    std::span<const Band> bands() const { return bands_; }
    Table sum(const Table& power) const;

    /// Where a frequency lies among the bands' centres.
    static double placeOf(double hz, MelScale scale);

private:
    std::vector<Band> bands_;
};

using MelSpectrograms = std::array<Table, kMelScales.size()>;
MelSpectrograms melSpectrograms(std::span<const float> samples);

} // namespace timbrel::analysis
