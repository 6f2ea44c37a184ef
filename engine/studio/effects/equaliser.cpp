#include "engine/studio/effects/effect_unit.h"
#include "engine/studio/filter/digital_section.h"

namespace timbrel::studio {
namespace {

class Equaliser final : public EffectUnit {
public:
    explicit Equaliser(double rateHz) : rateHz_(rateHz) {}

    void reset() override { bands_ = {}; }

    void steer(const EffectValues& values, bool jump) override
    {
        if (jump || values != values_) {
            values_ = values;
            const FilterDesign design = equaliserDesign(values);
            for (std::size_t i = 0; i < bands_.size(); ++i)
                bands_[i].section = digitalSectionOf(design.sections[i], rateHz_);
        }
        for (Band& band : bands_)
            band.steer(jump);
    }

    void process(StereoBlock block) override
    {
        for (std::size_t i = 0; i < block.size(); ++i) {
            Sides sides = sidesAt(block, i);
            for (Band& band : bands_)
                sides = band.next(sides);
            setSides(block, i, sides);
        }
    }

private:
    struct Band {
        DigitalSection section;
        Ramp<> gain, damping, high, middle, low;
        Sides first{};
        Sides second{};

        void steer(bool jump)
        {
            gain.aim(section.gain, jump);
            damping.aim(section.damping, jump);
            high.aim(section.high, jump);
            middle.aim(section.band, jump);
            low.aim(section.low, jump);
        }

        Sides next(Sides in)
        {
            const double g = gain.next();
            const double feedback = g + damping.next();
            const Sides highPassed = (in - second - feedback * first) * (1 / (1 + g * feedback));
            const Sides bandPassed = g * highPassed + first;
            const Sides lowPassed = g * bandPassed + second;
            first = g * highPassed + bandPassed;
            second = g * bandPassed + lowPassed;
            return high.next() * highPassed + middle.next() * bandPassed + low.next() * lowPassed;
        }
    };

    double rateHz_;
    EffectValues values_{};
    std::array<Band, 3> bands_{};
};

} // namespace

std::unique_ptr<EffectUnit> makeEqualiser(double rateHz)
{
    return std::make_unique<Equaliser>(rateHz);
}

} // namespace timbrel::studio
