#include "engine/model/studio/effect_curves.h"
#include "engine/model/units.h"
#include "engine/studio/effects/one_pole.h"
#include "engine/studio/effects/oversampler.h"
#include "engine/studio/sources/shared/high_pass.h"

namespace timbrel::studio {
namespace {

/// The dry sound is mixed in at the high rate, so that both have the same phase.
class Drive final : public EffectUnit {
public:
    explicit Drive(double rateHz) : rateHz_(rateHz) {}

    void reset() override { *this = Drive(rateHz_); }

    void steer(const EffectValues& values, bool jump) override
    {
        using enum DriveParam;
        shape_ = static_cast<DriveShape>(static_cast<int>(values[Shape]));
        const DriveCurve curve(shape_, values[Amount]);
        inputGain_.aim(curve.inputGain, jump);
        wet_.aim(values[Mix] * curve.outputGain * dbToGain(values[Output]), jump);
        dry_.aim(1 - values[Mix], jump);
        // The top of the knob leaves the treble alone.
        const double opened = std::pow(values[Tone] / 20000, 4);
        toneKept_.aim(keptByOnePole(values[Tone], Oversampler::kFactor * rateHz_) * (1 - opened), jump);
        offset_.kept.aim(keptByOnePole(kDcBlockerHz, rateHz_), jump);
    }

    void process(StereoBlock block) override
    {
        switch (shape_) {
        case DriveShape::Soft:
            return processAs<DriveShape::Soft>(block);
        case DriveShape::Warm:
            return processAs<DriveShape::Warm>(block);
        case DriveShape::Hard:
            return processAs<DriveShape::Hard>(block);
        case DriveShape::Fold:
            return processAs<DriveShape::Fold>(block);
        }
    }

private:
    template <DriveShape Shape>
    void processAs(StereoBlock block)
    {
        for (std::size_t i = 0; i < block.size(); ++i) {
            const double gain = inputGain_.next();
            const double kept = toneKept_.next();
            const double wet = wet_.next();
            const double dry = dry_.next();
            Oversampler::Frames frames = oversampler_.up(sidesAt(block, i));
            for (Sides& frame : frames) {
                const Sides driven{DriveCurve::shaped(Shape, gain * frame[0]),
                                   DriveCurve::shaped(Shape, gain * frame[1])};
                toned_ = driven + kept * (toned_ - driven);
                frame = dry * frame + wet * toned_;
            }
            setSides(block, i, offset_.highPass(oversampler_.down(frames)));
        }
    }

    double rateHz_;
    DriveShape shape_ = DriveShape::Soft;
    Ramp<> inputGain_;
    Ramp<> toneKept_;
    Ramp<> wet_;
    Ramp<> dry_;
    Sides toned_{};
    OnePole offset_;
    Oversampler oversampler_;
};

} // namespace

std::unique_ptr<EffectUnit> makeDrive(double rateHz)
{
    return std::make_unique<Drive>(rateHz);
}

} // namespace timbrel::studio
