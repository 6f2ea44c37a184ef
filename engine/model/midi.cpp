#include "engine/model/midi.h"

#include <array>
#include <cmath>

namespace timbrel {

double keyToHz(double key)
{
    return 440 * std::exp2((key - 69) / 12);
}

double hzToKey(double frequencyHz)
{
    return 69 + 12 * std::log2(frequencyHz / 440);
}

std::string keyName(int key)
{
    constexpr std::array names{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"};
    const auto octave = static_cast<int>(std::floor(key / 12.0));
    return names[static_cast<std::size_t>(key - 12 * octave)] + std::to_string(octave - 1);
}

} // namespace timbrel
