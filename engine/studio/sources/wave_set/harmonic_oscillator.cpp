#include "engine/studio/sources/wave_set/harmonic_oscillator.h"

#include "engine/studio/ramps.h"

#include <cmath>
#include <utility>

namespace timbrel::studio {
namespace {

/// Making two shapes costs about as much as they save in this many blocks.
constexpr int kCalmBlocksBeforeShaping = 6;

} // namespace

HarmonicOscillator::HarmonicOscillator()
{
    makeShape({}, shapes_[0]); // Its first call is not for the audio thread.
}

void HarmonicOscillator::tune(const std::array<double, kBandCount>& body, double frequencyHz, double rateHz,
                              float share, double sharpest)
{
    step_ = static_cast<std::int32_t>(std::lrint(std::clamp(frequencyHz / rateHz, -0.499, 0.499) * 0x1p32));
    // The fade is that of the sharpest copy of a unison.
    retuned_ = gains_.tune(body, share, frequencyHz, rateHz / sharpest) || retuned_;
}

void HarmonicOscillator::start(const WaveMix& waves, const UnisonCopies& copies, StereoFrame sides)
{
    copyCount_ = copies.count;
    copyShape_.reset();
    for (int i = 0; i < copyCount_; ++i) {
        phasors_[i] = Phasor(stepOf(copies.ratios[i]), copies.startTurns[i]);
        copyGains_[i] = {copies.gains[i].left * sides.left, copies.gains[i].right * sides.right};
    }
    shaped_ = false;
    retuned_ = true;
    summed_ = gains_.audibleCount();
    blendSpectrum(waves, gains_.lines(), levels_);
}

void HarmonicOscillator::join(const HarmonicOscillator& other)
{
    phasors_ = other.phasors_;
    copyCount_ = other.copyCount_;
    copyGains_ = other.copyGains_;
    copyShape_.reset();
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
            levels_[h] = shapeSpectra_[0][h] + share_ * shapeSpectra_[1][h];
    shaped_ = false;
}

void HarmonicOscillator::blendLevels(const WaveMix& waves, float settled, Spectrum& levels) const
{
    blendSpectrum(waves, gains_.lines(), levels);
    for (int h = 0; settled < 1 && h < gains_.audibleCount(); ++h)
        levels[h] = between(levelsBeforeEdit_[h], levels[h], smoothStep(settled));
}

std::int32_t HarmonicOscillator::stepOf(double ratio) const
{
    return static_cast<std::int32_t>(std::clamp(step_ * ratio, -0.4999 * 0x1p32, 0.4999 * 0x1p32));
}

void HarmonicOscillator::addCopies(const WaveMix& waves, float settled, const UnisonCopies& copies,
                                   StereoFrame sides, Block& left, Block& right)
{
    leaveShapes();
    std::array<ShapeCopy, kMaxUnison> all;
    for (int i = 0; i < copies.count; ++i) {
        const std::int32_t step = stepOf(copies.ratios[i]);
        if (i >= copyCount_) {
            phasors_[i] = Phasor(step, copies.startTurns[i]);
            copyGains_[i] = {};
        }
        const StereoFrame gains{copies.gains[i].left * sides.left, copies.gains[i].right * sides.right};
        all[i] = {phasors_[i].next(step), {std::exchange(copyGains_[i], gains), gains}};
    }
    copyCount_ = copies.count;
    const auto played = std::span(all).first(copyCount_);

    alignas(64) Spectrum levels;
    blendLevels(waves, settled, levels);
    const bool moves = levels != levels_;
    // Making a shape in every block pays only from a few copies on.
    if (renderShapes_ && (!moves || copyCount_ > 2)) {
        const std::size_t from = copyShape_.value_or(0);
        const std::size_t to = moves ? 1 - from : from;
        if (!copyShape_)
            makeShape(levels_, shapes_[from]);
        if (moves)
            makeShape(levels, shapes_[to]);
        copyShape_ = to;
        addShapeCopies(shapes_[from], shapes_[to], played, left, right);
    } else {
        copyShape_.reset();
        for (const ShapeCopy& copy : played) {
            Block wave;
            renderHarmonics(levels_, levels, std::max(summed_, gains_.audibleCount()), copy.phases,
                            kSilentBlock, wave);
            blockMixer()(wave, wave, {}, copy.gains, left.data(), right.data());
        }
    }
    levels_ = levels;
    summed_ = gains_.audibleCount();
    share_ = waves.share;
}

void HarmonicOscillator::leaveCopies()
{
    copyCount_ = 1;
    copyGains_[0] = {1, 1};
    copyShape_.reset();
}

void HarmonicOscillator::renderSum(const WaveMix& waves, float settled, bool calm, const Block& base,
                                   Block& out)
{
    leaveShapes();
    const int count = std::max(summed_, gains_.audibleCount());
    if (settled == 1) {
        renderBlend_(waves, gains_.lines(), count, phasors_[0].next(step_), levels_, base, out);
    } else {
        const Spectrum before = levels_;
        blendLevels(waves, settled, levels_);
        renderHarmonics(before, levels_, count, phasors_[0].next(step_), base, out);
    }
    summed_ = gains_.audibleCount();
    share_ = waves.share;
    retuned_ = false;

    calmBlocks_ = calm ? std::min(calmBlocks_ + 1, kCalmBlocksBeforeShaping) : 0;
    shaped_ = renderShapes_ && calmBlocks_ == kCalmBlocksBeforeShaping;
    if (shaped_)
        makeShapes(waves.pair);
}

[[gnu::noinline]] void HarmonicOscillator::makeShapes(const WavePair& pair)
{
    const WavePair riseAlone{.rise = pair.rise};
    blendSpectrum({pair, 0, false}, gains_.lines(), shapeSpectra_[0]);
    blendSpectrum({riseAlone, 1, false}, gains_.lines(), shapeSpectra_[1]);
    for (std::size_t i = 0; i < shapes_.size(); ++i)
        makeShape(shapeSpectra_[i], shapes_[i]);
}

} // namespace timbrel::studio
