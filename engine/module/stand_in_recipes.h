#pragma once

#include <array>

namespace timbrel::module {

/// Energy of the octaves about 31.25 Hz to 16 kHz, in dB against the whole block.
using OctaveLevels = std::array<float, 10>;

struct Resonance {
    float hz = 0;
    float belowFirstDb = 0;
};

/// The measurements of one original recording, from docs/module/sample-rom.md.
struct TransientRecipe {
    OctaveLevels octavesDb;
    std::array<Resonance, 6> resonances;
    std::array<float, 4> onsetRms; ///< Of the first four runs of 128 samples.
    std::array<float, 8> eighthRms;
    float mean = 0;
    bool loops = false;
};

/// Per cent of the values that lie in each eighth of the 16-bit range.
using RangeShares = std::array<float, 8>;

struct NoiseRecipe {
    OctaveLevels octavesDb;
    RangeShares shares;
    float resonanceHz = 0;
    float saturation = 1; ///< Above 1, the outer eighths crowd towards full scale.
};

/// Its values also drive random detune, drift and the wrap in the noise filter, so their spread matters.
inline constexpr NoiseRecipe kNoiseRecipe{
    {-33, -29, -28, -16, -14, -10, -3, -7, -12, -19}, {15, 10, 12, 13, 13, 12, 10, 15}, 1510, 3.5};

inline constexpr NoiseRecipe kPlainExcitationRecipe{{-34, -29, -25, -23, -16, -12, -12, -9, -5, -4},
                                                    {12.5, 12.5, 12.5, 12.5, 12.5, 12.5, 12.5, 12.5}};

/// The original is a smooth unsigned signal that the firmware reads as signed, so it keeps near both ends.
inline constexpr NoiseRecipe kFilteredExcitationRecipe{{-39, -29, -31, -22, -17, -14, -11, -7, -5, -5},
                                                       {26, 16, 6.5, 1.5, 1.5, 6.5, 16, 26}};

/// Hammers 1 to 4, bow scrapes 1 and 2, key up, key click.
inline constexpr std::array<TransientRecipe, 8> kTransientRecipes{{
    {{-23, -18, -12, -3, -5, -14, -22, -28, -33, -41},
     {{{195, 0}, {498, 3}, {224, 3}, {281, 4}, {329, 5}, {373, 6}}},
     {21200, 16600, 17500, 14900},
     {17690, 11400, 7140, 6490, 3700, 2560, 2900, 2440},
     24},
    {{-17, -13, -11, -10, -15, -10, -7, -5, -11, -26},
     {{{117, 0}, {53, 0}, {303, 2}, {2772, 2}, {2825, 4}, {276, 5}}},
     {3200, 10900, 8000, 5100},
     {7370, 3010, 1370, 740, 1420, 1160, 1090, 530},
     -13},
    {{-10, -17, -7, -2, -16, -21, -24, -34, -36, -39},
     {{{193, 0}, {243, 4}, {13, 4}, {128, 6}, {296, 7}, {94, 10}}},
     {1300, 6200, 6000, 4600},
     {4900, 7070, 11160, 13950, 14190, 13730, 4190, 9690},
     1147},
    {{-20, -20, -20, -19, -27, -16, -8, -4, -5, -16},
     {{{4180, 0}, {1644, 1}, {1687, 4}, {4143, 4}, {8133, 4}, {4089, 4}}},
     {8300, 10300, 5600, 2700},
     {7290, 1440, 930, 570, 590, 560, 490, 510},
     36},
    {{-7, -12, -8, -9, -11, -12, -10, -11, -11, -11},
     {{{9, 0}, {93, 2}, {37, 4}, {161, 7}, {306, 8}, {267, 9}}},
     {8500, 7000, 600, 9100},
     {7140, 10860, 5770, 5960, 10650, 8570, 8430, 5560},
     1884,
     true},
    {{-10, -12, -12, -10, -7, -9, -10, -10, -10, -11},
     {{{15, 0}, {57, 1}, {359, 1}, {401, 1}, {431, 3}, {98, 3}}},
     {5100, 5000, 5000, 5900},
     {5240, 6120, 8400, 6340, 4560, 5160, 8640, 5270},
     896,
     true},
    {{-16, -23, -16, -8, -15, -16, -3, -8, -11, -27},
     {{{2769, 0}, {214, 1}, {2806, 1}, {2694, 1}, {2834, 3}, {2728, 3}}},
     {11600, 13200, 4900, 4100},
     {9360, 2140, 1240, 1290, 1050, 880, 720, 600},
     86},
    {{-27, -14, -4, -9, -14, -11, -8, -10, -17, -34},
     {{{148, 0}, {337, 7}, {76, 8}, {300, 9}, {257, 10}, {1019, 13}}},
     {100, 100, 200, 200},
     {160, 360, 2450, 8860, 6540, 7590, 3260, 4310},
     19},
}};

} // namespace timbrel::module
