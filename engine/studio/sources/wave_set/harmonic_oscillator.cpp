#include "engine/studio/sources/wave_set/harmonic_oscillator.h"

#include "engine/studio/ramps.h"
#include "engine/studio/sources/wave_set/harmonic_gains.h"

#include <cmath>

namespace timbrel::studio {
namespace {

/// Making two shapes costs about as much as they save in this many blocks.
constexpr int kCalmBlocksBeforeShaping = 6;

} // namespace

HarmonicOscillator::HarmonicOscillator() : renderShapes_(shapeRenderer())
{
    for (WaveShape& shape : shapes_)
        makeShape({}, shape);
}

void HarmonicOscillator::tune(const std::array<double, kBandCount>& body, double frequencyHz, double rateHz,
                              float share)
{
    step_ = static_cast<std::int32_t>(std::lrint(std::clamp(frequencyHz / rateHz, -0.499, 0.499) * 0x1p32));
    const Spectrum before = gains_;
    audible_ = harmonicGains(body, frequencyHz, rateHz, share, gains_);
    retuned_ = retuned_ || gains_ != before;
}

void HarmonicOscillator::start(const WaveCell& cell)
{
    phasor_ = Phasor(step_);
    shaped_ = false;
    retuned_ = true;
    summed_ = audible_;
    blendSpectrum(cell, gains_, levels_);
}

void HarmonicOscillator::join(const HarmonicOscillator& other)
{
    phasor_ = other.phasor_;
    shaped_ = false;
    levels_ = {};
}

void HarmonicOscillator::beginEdit()
{
    leaveShapes();
    levelsBeforeEdit_ = levels_;
}

void HarmonicOscillator::leaveShapes()
{
    if (shaped_)
        for (std::size_t h = 0; h < levels_.size(); ++h)
            levels_[h] = between(shapeSpectra_[0][h], shapeSpectra_[1][h], cell_.wave);
    shaped_ = false;
}

void HarmonicOscillator::renderSum(const WaveCell& cell, float settled, bool calm, Block& out)
{
    leaveShapes();
    alignas(64) Spectrum levels;
    blendSpectrum(cell, gains_, levels);
    for (int h = 0; settled < 1 && h < audible_; ++h)
        levels[h] = between(levelsBeforeEdit_[h], levels[h], smoothStep(settled));
    renderHarmonics(levels_, levels, std::max(summed_, audible_), phasor_.next(step_), out);
    levels_ = levels;
    summed_ = audible_;
    cell_ = cell;
    retuned_ = false;

    calmBlocks_ = calm ? std::min(calmBlocks_ + 1, kCalmBlocksBeforeShaping) : 0;
    shaped_ = renderShapes_ && calmBlocks_ == kCalmBlocksBeforeShaping;
    for (std::size_t side = 0; shaped_ && side < shapes_.size(); ++side) {
        blendSpectrum({cell.corner, cell.sector, cell.layer, static_cast<float>(side)}, gains_,
                      shapeSpectra_[side]);
        makeShape(shapeSpectra_[side], shapes_[side]);
    }
}

} // namespace timbrel::studio
