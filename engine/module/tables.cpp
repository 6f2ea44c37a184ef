#include "engine/module/tables.h"

#include "engine/module/clock.h"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace timbrel::module {
namespace {

// The two loudness curves have no formula. The low one stays level from its last entry here.
constexpr Word kLoudLowRise[] = {
    136,   136,   136,   136,   136,   136,   249,   413,   625,   825,   1087,  1338,  1608,  1934,
    2325,  2795,  3180,  3519,  3885,  4379,  4802,  5265,  5773,  6258,  6553,  7054,  7541,  7879,
    8062,  8250,  8639,  9046,  9472,  9919,  10386, 10628, 10876, 11129, 11388, 11653, 11925, 12203,
    12487, 12778, 13075, 13380, 13692, 14011, 14337, 14671, 14944, 15222, 15505, 15793, 16086, 16386,
    16575, 16729, 16883, 17040, 17197, 17356, 17517, 17679, 17843, 18008, 18174, 18343, 18491, 18576,
    18662, 18748, 18835, 18922, 19009, 19097, 19185, 19274, 19363, 19452, 19542, 19632, 19723, 19814,
    19905, 19997, 20089, 20182, 20275, 20369, 20652, 20723};
constexpr Word kLoudHigh[] = {20723, 23794, 46395, 58408, 65535, 58408, 46395, 32845, 23252, 16086,
                              11653, 8250,  6553,  5205,  4379,  3903,  3685,  3685,  3685,  3727,
                              3858,  4040,  4280,  4533,  4858,  5326,  5577,  6116,  6553,  6941};

double roundHalfUp(double x)
{
    return std::floor(x + 0.5);
}

double noteHz(int note)
{
    return 440 * std::exp2((note - 69) / 12.0);
}

/// The third-octave band by its exact, unrounded edge.
Word thirdOctaveOf(std::int64_t hz)
{
    Word band = 0;
    while (hz * hz * hz >= std::int64_t{4096} << (band + 1))
        ++band;
    return band;
}

template <typename Value, std::size_t Size, typename Formula>
void tabulate(std::array<Value, Size>& table, int first, Formula formula)
{
    for (int i = first; i < std::ssize(table); ++i)
        table[i] = static_cast<Value>(formula(i));
}

} // namespace

Tables::Tables()
{
    using std::numbers::pi;
    constexpr double kCornerHz = 1 / (2 * pi * 0.00047);
    tabulate(sine, 0, [](int i) { return roundHalfUp(32767 * std::sin(2 * pi * i / kCyclePoints)); });
    tabulate(increment, kLowestNote, [](int note) { return roundHalfUp(noteHz(note) * 65536 / kRateHz); });
    tabulate(stringLength, kLowestStringNote, [](int note) { return kRateHz / noteHz(note); });
    tabulate(velocity, 0, [](int v) { return 65535 * std::pow(10.0, (v - 127) / 254.0); });
    tabulate(edge, 0, [](int band) { return roundHalfUp(16 * std::exp2(band / 3.0)); });
    tabulate(bandLow, 0, [](int i) { return thirdOctaveOf(i + 16); });
    tabulate(bandHigh, 0, [](int i) { return thirdOctaveOf(16 * (i + 1)); });
    tabulate(emphasis, 1, [](int i) { return 65535 * ((kCornerHz + 16 * i) / (kCornerHz + 6384)); });
    tabulate(loudLow, 0, [](int i) { return kLoudLowRise[std::min<int>(i, std::ssize(kLoudLowRise) - 1)]; });
    std::ranges::copy(kLoudHigh, loudHigh.begin());
}

const Tables& tables()
{
    static const Tables instance;
    return instance;
}

} // namespace timbrel::module
