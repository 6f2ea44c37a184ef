#include "engine/module/lfo_wave.h"

#include "engine/module/fixed_point.h"
#include "engine/module/tables.h"

namespace timbrel::module {
namespace {

int interpolatedSine(int phase)
{
    const int here = tables().sine[phase >> 5];
    const int next = tables().sine[((phase >> 5) + 1) % kCyclePoints];
    return here + (((next - here) * (phase % 32)) >> 5);
}

/// K10: the flat parts bypass the depth.
int squareOutput(int x, int depth)
{
    constexpr int kTop = 32760;
    if (x <= 127)
        return mul(256 * x, depth);
    if (x <= 897)
        return kTop;
    if (x <= 1150)
        return mul(kTop - 256 * (x - 897), depth);
    if (x <= 1920)
        return -kTop;
    return mul(256 * (x - 1920) - kTop, depth);
}

int triangleAt(int x)
{
    return x <= 1023 ? 64 * x - 32767 : 32767 - 64 * (x - 1024);
}

int sawAt(int x)
{
    if (x <= 896)
        return 32 * x;
    return x <= 1124 ? 28672 - 256 * (x - 896) : 32 * (x - 1024) - 32767;
}

} // namespace

int lfoOutput(Word wave, int phase, int depth, int drift)
{
    switch (wave) {
    case kSineWave:
        return mul(interpolatedSine(phase), depth);
    case kSquareWave:
        return squareOutput(phase >> 5, depth);
    case kTriangleWave:
        return mul(triangleAt(phase >> 5), depth);
    case kSawWave:
        return mul(sawAt(phase >> 5), depth);
    case kDriftWave:
        return mul(drift, depth);
    default:
        return 0;
    }
}

} // namespace timbrel::module
