#pragma once

#include "engine/studio/filter/decimator.h"
#include "engine/studio/filter/half_band.h"

namespace timbrel::studio {

/// Takes both sides to eight times the rate and back. It has no latency to speak of, and so bends the phase
/// of the treble.
class Oversampler {
public:
    static constexpr std::size_t kFactor = 8;
    using Frames = std::array<Sides, kFactor>;

    Frames up(Sides in)
    {
        Frames frames{in};
        twice_.up<1>(frames);
        fourTimes_.up<2>(frames);
        eightTimes_.up<4>(frames);
        return frames;
    }

    Sides down(Frames frames)
    {
        fromEightTimes_.down<4>(frames);
        fromFourTimes_.down<2>(frames);
        return fromTwice_.next(frames[0], frames[1]);
    }

private:
    template <const auto& Coefficients>
    class HalfBand {
    public:
        /// From the first `Count` frames to twice as many.
        template <std::size_t Count>
        void up(Frames& frames)
        {
            const Frames in = frames;
            for (std::size_t i = 0; i < Count; ++i) {
                frames[2 * i] = frames[2 * i + 1] = in[i];
                pass(frames[2 * i], frames[2 * i + 1]);
            }
        }

        template <std::size_t Count>
        void down(Frames& frames)
        {
            for (std::size_t i = 0; i < Count; ++i) {
                pass(frames[2 * i + 1], frames[2 * i]);
                frames[i] = 0.5 * (frames[2 * i] + frames[2 * i + 1]);
            }
        }

    private:
        void pass(Sides& even, Sides& odd)
        {
            for (std::size_t i = 0; i < Coefficients.size(); ++i) {
                Sides& x = i % 2 == 0 ? even : odd;
                const Sides lastIn = memory_[i];
                memory_[i] = x;
                x = lastIn + Coefficients[i] * (x - memory_[i + 2]);
            }
            memory_[Coefficients.size()] = even;
            memory_[Coefficients.size() + 1] = odd;
        }

        std::array<Sides, Coefficients.size() + 2> memory_{};
    };

    HalfBand<kSteepestHalfBand> twice_;
    HalfBand<kGentleHalfBand> fourTimes_;
    HalfBand<kGentlestHalfBand> eightTimes_;
    HalfBand<kGentlestHalfBand> fromEightTimes_;
    HalfBand<kGentleHalfBand> fromFourTimes_;
    Decimator fromTwice_;
};

} // namespace timbrel::studio
