#include "engine/studio/sources/wave_set/harmonics.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/studio/sources/wave_set/harmonics_simd.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#include "engine/studio/sources/wave_set/phases_inl.h"

HWY_BEFORE_NAMESPACE();
namespace timbrel::studio::HWY_NAMESPACE {
namespace {

/// The sine and twice the cosine of a phase, from minimax polynomials for half the angle.
HWY_INLINE void sineAndCosine(hn::Vec<Ints> phase, Vector& sine, Vector& twiceCosine)
{
    const Floats d;
    const auto constant = [&](float value) HWY_ATTR { return hn::Set(d, value); };
    const Vector x = hn::Mul(hn::ConvertTo(d, phase), constant(0x1p-31F));
    const Vector x2 = hn::Mul(x, x);
    Vector s = hn::MulAdd(x2, constant(0.000303357064F), constant(-0.009348315F));
    s = hn::MulAdd(x2, s, constant(0.159379854F));
    s = hn::MulAdd(x2, s, constant(-1.29192752F));
    const Vector twiceHalfSine = hn::Mul(x, hn::MulAdd(x2, s, constant(3.14159264F)));
    Vector c = hn::MulAdd(x2, constant(0.000859690003F), constant(-0.0208139666F));
    c = hn::MulAdd(x2, c, constant(0.253653209F));
    c = hn::MulAdd(x2, c, constant(-1.23369888F));
    sine = hn::Mul(twiceHalfSine, hn::MulAdd(x2, c, constant(1)));
    twiceCosine = hn::NegMulAdd(twiceHalfSine, twiceHalfSine, constant(2));
}

HWY_INLINE Vector gainsAt(const GainLines& gains, std::size_t h)
{
    const Floats d;
    const Vector gain = hn::MulAdd(hn::LoadU(d, &gains.perHz[h]), hn::Set(d, gains.offsetHz),
                                   hn::LoadU(d, &gains.atOrigin[h]));
    if (gains.fadePerHarmonic == 0)
        return gain;
    const Vector numbers = hn::Iota(d, static_cast<float>(h + 1));
    const Vector way =
        hn::NegMulAdd(numbers, hn::Set(d, gains.fadePerHarmonic), hn::Set(d, gains.fadeAtZero));
    const Vector x = hn::Min(hn::Max(way, hn::Zero(d)), hn::Set(d, 1));
    return hn::Mul(hn::Mul(gain, hn::Mul(x, x)), hn::NegMulAdd(x, hn::Set(d, 2), hn::Set(d, 3)));
}

void blendPairVector(const WaveCell& cell, WavePair& pair)
{
    const Floats d;
    for (std::size_t h = 0; h < kHarmonicCount; h += hn::Lanes(d)) {
        const auto alongLayers = [&](int sector, int wave) HWY_ATTR {
            return mix(hn::LoadU(d, &cell.corner[waveformIndex(sector, 0, wave)][h]),
                       hn::LoadU(d, &cell.corner[waveformIndex(sector, 1, wave)][h]), hn::Set(d, cell.layer));
        };
        const Vector lower = mix(alongLayers(0, 0), alongLayers(1, 0), hn::Set(d, cell.sector));
        const Vector upper = mix(alongLayers(0, 1), alongLayers(1, 1), hn::Set(d, cell.sector));
        hn::Store(lower, d, &pair.lower[h]);
        hn::Store(hn::Sub(upper, lower), d, &pair.rise[h]);
    }
}

HWY_INLINE Vector levelsAt(const WaveMix& waves, const GainLines& gains, std::size_t h)
{
    const Floats d;
    const Vector level = hn::MulAdd(hn::Load(d, &waves.pair.rise[h]), hn::Set(d, waves.share),
                                    hn::Load(d, &waves.pair.lower[h]));
    return hn::Mul(level, gainsAt(gains, h));
}

void blendSpectrumVector(const WaveMix& waves, const GainLines& gains, Spectrum& out)
{
    for (std::size_t h = 0; h < kHarmonicCount; h += hn::Lanes(Floats()))
        hn::StoreU(levelsAt(waves, gains, h), Floats(), &out[h]);
}

// Clenshaw's recurrence, with consecutive frames in the lanes. Odd and even harmonics are summed apart,
// in steps of twice the angle: that halves the length of each chain of dependent operations, and with
// it the rounding error. Two vectors of frames make four chains, which fill the 16 registers of AVX2.
HWY_INLINE void sumHarmonics(const Spectrum& from, const Spectrum& slopes, int count, const PhaseRamp& ramp,
                             const Block& base, Block& out)
{
    const Floats d;
    const std::size_t lanes = hn::Lanes(d);
    alignas(64) Block sines;
    alignas(64) Block twiceCosines;
    for (std::size_t i = 0; i < kBlockFrames; i += lanes) {
        Vector sine;
        Vector twiceCosine;
        sineAndCosine(phasesAt(ramp, i), sine, twiceCosine);
        hn::Store(sine, d, &sines[i]);
        hn::Store(twiceCosine, d, &twiceCosines[i]);
    }

    const auto factorAt = [&](std::size_t i) HWY_ATTR {
        const Vector sine = hn::Load(d, &sines[i]);
        return hn::NegMulAdd(hn::Mul(sine, hn::Set(d, 4)), sine, hn::Set(d, 2));
    };
    const auto store = [&](std::size_t i, Vector odd, Vector even) HWY_ATTR {
        const Vector sum = hn::MulAdd(even, hn::Load(d, &twiceCosines[i]), odd);
        hn::StoreU(hn::MulAdd(sum, hn::Load(d, &sines[i]), hn::LoadU(d, &base[i])), d, &out[i]);
    };
    for (std::size_t a = 0, b = lanes; a < kBlockFrames; a += 2 * lanes, b += 2 * lanes) {
        const Vector factorA = factorAt(a);
        const Vector factorB = factorAt(b);
        const Vector timeA = hn::Load(d, &kBlockTimes[a]);
        const Vector timeB = hn::Load(d, &kBlockTimes[b]);
        const auto recur = [&](int h, Vector& olderA, Vector& olderB, Vector newerA, Vector newerB) HWY_ATTR {
            const Vector level = hn::Set(d, from[h]);
            const Vector slope = hn::Set(d, slopes[h]);
            olderA = hn::MulAdd(factorA, newerA, hn::Sub(hn::MulAdd(timeA, slope, level), olderA));
            olderB = hn::MulAdd(factorB, newerB, hn::Sub(hn::MulAdd(timeB, slope, level), olderB));
        };
        Vector odd0A = hn::Zero(d), odd0B = odd0A, odd1A = odd0A, odd1B = odd0A;
        Vector even0A = odd0A, even0B = odd0A, even1A = odd0A, even1B = odd0A;
        for (int h = (count - 1) & ~3; h >= 0; h -= 4) {
            recur(h + 3, even1A, even1B, even0A, even0B);
            recur(h + 2, odd1A, odd1B, odd0A, odd0B);
            recur(h + 1, even0A, even0B, even1A, even1B);
            recur(h, odd0A, odd0B, odd1A, odd1B);
        }
        store(a, hn::Add(odd0A, odd1A), even0A);
        store(b, hn::Add(odd0B, odd1B), even0B);
    }
}

void renderHarmonicsVector(const Spectrum& from, const Spectrum& to, int count, const PhaseRamp& ramp,
                           const Block& base, Block& out)
{
    const Floats d;
    alignas(64) Spectrum slopes;
    for (std::size_t h = 0; h < kHarmonicCount; h += hn::Lanes(d))
        hn::Store(hn::Sub(hn::LoadU(d, &to[h]), hn::LoadU(d, &from[h])), d, &slopes[h]);
    sumHarmonics(from, slopes, count, ramp, base, out);
}

void renderBlend(const WaveMix& waves, const GainLines& gains, int count, const PhaseRamp& ramp,
                 Spectrum& levels, const Block& base, Block& out)
{
    const Floats d;
    alignas(64) Spectrum from;
    alignas(64) Spectrum slopes;
    for (std::size_t h = 0; h < kHarmonicCount; h += hn::Lanes(d)) {
        const Vector before = hn::LoadU(d, &levels[h]);
        const Vector after = levelsAt(waves, gains, h);
        hn::Store(before, d, &from[h]);
        hn::Store(hn::Sub(after, before), d, &slopes[h]);
        hn::StoreU(after, d, &levels[h]);
    }
    sumHarmonics(from, slopes, count, ramp, base, out);
}

BlendRenderer blendRendererVector()
{
    return renderBlend;
}

} // namespace
} // namespace timbrel::studio::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace timbrel::studio {

HWY_EXPORT(blendRendererVector);
HWY_EXPORT(blendPairVector);
HWY_EXPORT(blendSpectrumVector);
HWY_EXPORT(renderHarmonicsVector);

BlendRenderer blendRenderer()
{
    return HWY_DYNAMIC_DISPATCH(blendRendererVector)();
}

void blendPair(const WaveCell& cell, WavePair& pair)
{
    HWY_DYNAMIC_DISPATCH(blendPairVector)(cell, pair);
}

void blendSpectrum(const WaveMix& waves, const GainLines& gains, Spectrum& out)
{
    HWY_DYNAMIC_DISPATCH(blendSpectrumVector)(waves, gains, out);
}

void renderHarmonics(const Spectrum& from, const Spectrum& to, int count, const PhaseRamp& ramp,
                     const Block& base, Block& out)
{
    HWY_DYNAMIC_DISPATCH(renderHarmonicsVector)(from, to, count, ramp, base, out);
}

} // namespace timbrel::studio
#endif
