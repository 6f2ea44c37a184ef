#include "engine/files/scala/tuning_file.h"

#include "engine/files/scala/scala_lines.h"

#include <fmt/format.h>

#include <cmath>
#include <vector>

namespace timbrel::files {
namespace {

constexpr int kMostScaleSteps = 100'000;
constexpr int kFurthestMappedKey = 1000; // Scala lets a map's anchors lie off the keyboard.

/// Rounds the quotient down, so that the remainder is never negative.
std::pair<long, long> wholeCycles(long count, long period)
{
    const long rest = (count % period + period) % period;
    return {(count - rest) / period, rest};
}

struct Scale {
    std::vector<double> cents; ///< From degree 1. The last is the interval at which the scale repeats.

    double centsOf(long degree) const
    {
        const auto [periods, step] = wholeCycles(degree, std::ssize(cents));
        return static_cast<double>(periods) * cents.back() + (step == 0 ? 0 : cents[step - 1]);
    }
};

struct KeyboardMap {
    int firstKey = 0;
    int lastKey = kMidiKeyCount - 1;
    int middleKey = 60; ///< Plays the first entry.
    int referenceKey = 60;
    double referenceHz = keyToHz(60);
    int periodDegree = 0;                    ///< By which the pattern moves on when it repeats.
    std::vector<std::optional<int>> degrees; ///< Empty for one key to each step.

    bool maps(int key) const
    {
        return degrees.empty() || degrees[wholeCycles(key - middleKey, std::ssize(degrees)).second];
    }

    double centsOf(int key, const Scale& scale) const
    {
        if (degrees.empty())
            return scale.centsOf(key - middleKey);
        const auto [patterns, entry] = wholeCycles(key - middleKey, std::ssize(degrees));
        const double periodCents = periodDegree == 0 ? scale.cents.back() : scale.centsOf(periodDegree);
        return static_cast<double>(patterns) * periodCents + scale.centsOf(*degrees[entry]);
    }
};

/// A number with a point is in cents. Any other is a ratio, whose slash may have blanks around it.
std::optional<double> centsOfPitch(std::string_view line)
{
    const std::string_view number = line.substr(0, line.find_first_not_of("+-.,0123456789"));
    std::string_view rest = line.substr(number.size());
    if (number.find('.') != std::string_view::npos)
        return rest.starts_with('/') ? std::nullopt : scalaNumber(number);

    const auto skipBlanks = [&] { rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size())); };
    const bool apart = firstWordOf(rest).empty();
    skipBlanks();
    const std::optional<double> above = scalaNumber(number);
    std::optional<double> below = 1;
    if (rest.starts_with('/')) {
        rest.remove_prefix(1);
        skipBlanks();
        below = scalaNumber(rest.substr(0, rest.find_first_not_of("+-.,0123456789")));
    } else if (!apart) { // Such as 3:2 or 7\12, which other programs read in their own ways.
        return std::nullopt;
    }
    if (!above || !below || *above <= 0 || *below <= 0)
        return std::nullopt;
    return 1200 * (std::log2(*above) - std::log2(*below));
}

Scale readScale(ScalaLines& lines)
{
    lines.nextLine(); // The description, which counts even when it is blank.
    const int count = lines.wholeNumber("the number of pitches", 1, kMostScaleSteps);
    Scale scale;
    while (std::ssize(scale.cents) < count) {
        const std::optional<std::string_view> line = lines.nextValue();
        if (!line)
            throw lines.errorInFile(
                fmt::format("the scale announces {} pitches and lists {}", count, scale.cents.size()));
        const std::optional<double> cents = centsOfPitch(*line);
        if (!cents)
            throw lines.notA(*line,
                             fmt::format("a pitch: write pitch {} in cents with a decimal point, such as "
                                         "701.955, or as a ratio, such as 3/2",
                                         scale.cents.size() + 1));
        scale.cents.push_back(*cents);
    }
    return scale;
}

/// Ableton's .ascl is a scale with a comment that gives one degree its frequency. Middle C starts its
/// octave 3.
KeyboardMap mapInScale(ScalaLines& lines, const Scale& scale)
{
    KeyboardMap map;
    const std::optional<std::string_view> comment = lines.findComment("@ABL REFERENCE_PITCH");
    if (!comment)
        return map;
    std::string_view rest = *comment;
    const auto nextNumber = [&] {
        rest.remove_prefix(std::min(rest.find_first_not_of(" \t"), rest.size()));
        const std::string_view word = firstWordOf(rest);
        rest.remove_prefix(word.size());
        return scalaNumber(word).value_or(std::nan(""));
    };
    const double octave = nextNumber();
    const double degree = nextNumber();
    map.referenceHz = nextNumber();
    const double key = map.middleKey + (octave - 3) * static_cast<double>(scale.cents.size()) + degree;
    if (!(map.referenceHz > 0 && std::abs(key) <= 10 * kMostScaleSteps) || key != std::floor(key))
        throw lines.notA(*comment, "a reference pitch: an octave, a degree and Hz, such as 3 9 440.0");
    map.referenceKey = static_cast<int>(key);
    return map;
}

KeyboardMap readKeyboardMap(const std::filesystem::path& path)
{
    ScalaLines lines(path, "a Scala keyboard map");
    KeyboardMap map;
    map.degrees.resize(lines.wholeNumber("the size of the map", 0, kMostScaleSteps));
    map.firstKey = lines.wholeNumber("the first key to retune", -kFurthestMappedKey, kFurthestMappedKey);
    map.lastKey = lines.wholeNumber("the last key to retune", map.firstKey, kFurthestMappedKey);
    map.middleKey = lines.wholeNumber("the key that starts the map", -kFurthestMappedKey, kFurthestMappedKey);
    map.referenceKey = lines.wholeNumber("the reference key", -kFurthestMappedKey, kFurthestMappedKey);
    const std::string_view frequency = lines.value("the reference frequency");
    map.referenceHz = scalaNumber(firstWordOf(frequency)).value_or(0);
    if (map.referenceHz <= 0)
        throw lines.notA(frequency, "the reference frequency, in Hz with a decimal point, such as 440.0");
    map.periodDegree = lines.wholeNumber("the degree at which the map repeats", 0, kMostScaleSteps);

    // Unmapped keys at the end may be left out.
    for (std::optional<int>& degree : map.degrees) {
        const std::string_view word = firstWordOf(lines.nextValue().value_or("x"));
        if (word == "x" || word == "X")
            continue;
        const std::optional<double> number = scalaNumber(word);
        if (!number || *number != std::floor(*number) || std::abs(*number) > kMostScaleSteps)
            throw lines.notA(word, "a degree of the scale, or x for a silent key");
        degree = static_cast<int>(*number);
    }
    if (!map.maps(map.referenceKey))
        throw lines.errorInFile(
            fmt::format("the map leaves its own reference key, {}, silent", map.referenceKey));
    return map;
}

} // namespace

Tuning loadTuning(const std::filesystem::path& scalePath,
                  const std::optional<std::filesystem::path>& keyboardMap)
{
    // A wide scale runs far out of hearing at the ends of the keyboard. Such keys stay silent.
    constexpr double kLowestHz = 0.01;
    constexpr double kHighestHz = 1e6;

    ScalaLines lines(scalePath, "a Scala scale");
    const Scale scale = readScale(lines);
    const KeyboardMap map = keyboardMap ? readKeyboardMap(*keyboardMap) : mapInScale(lines, scale);
    const double referenceCents = map.centsOf(map.referenceKey, scale);
    Tuning tuning;
    for (int key = std::max(map.firstKey, 0); key <= std::min(map.lastKey, kMidiKeyCount - 1); ++key) {
        const double hz = map.maps(key)
                              ? map.referenceHz * std::exp2((map.centsOf(key, scale) - referenceCents) / 1200)
                              : 0;
        tuning.keyHz[key] = hz >= kLowestHz && hz <= kHighestHz ? hz : 0;
    }
    return tuning;
}

} // namespace timbrel::files
