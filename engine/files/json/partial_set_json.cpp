#include "engine/files/json/partial_set_json.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace timbrel::files {
namespace {

constexpr ParamSpec kLevelDropSpec{.label = "Level", .unit = Unit::Decibels, .range = {0, -kSilentDb}};

/// Stops at the first fault, since a wrong list is mostly wrong throughout.
std::vector<float> readZoneNumbers(ObjectReader& in, std::string_view key, const ParamSpec& spec,
                                   std::size_t limit, std::string_view frame = "")
{
    const std::span<const nlohmann::json> list = in.list(key);
    if (list.size() > limit) {
        in.fault(fmt::format("zone {} {}\"{}\" has {} entries, and the limit is {}",
                             in.place.element.value_or(0) + 1, frame, key, list.size(), limit));
        return {};
    }
    std::vector<float> numbers;
    numbers.reserve(list.size());
    for (const nlohmann::json& json : list) {
        if (!json.is_number() || json.get<double>() < spec.range.low ||
            json.get<double>() > spec.range.high) {
            in.valueOf(json, spec, fmt::format("{}\"{}\" entry {} of ", frame, key, numbers.size() + 1));
            break;
        }
        numbers.push_back(json.get<float>());
    }
    return numbers;
}

void readZoneFrame(ObjectReader& in, PartialZone& zone)
{
    const std::string where = fmt::format("frame {} ", zone.frames.size() + 1);
    PartialFrame& frame = zone.frames.emplace_back();
    if (const nlohmann::json* time = in.take(kFrameTimeSpec.key))
        frame.timeMs = static_cast<float>(in.valueOf(*time, kFrameTimeSpec, where + "of ").value_or(0));
    const auto readLevels = [&](std::string_view key, std::span<float> levelsDb) {
        std::ranges::transform(readZoneNumbers(in, key, kLevelDropSpec, levelsDb.size(), where),
                               levelsDb.begin(), std::negate());
    };
    frame.levelsDb.assign(zone.ratios.size(), kSilentDb);
    readLevels("partials", frame.levelsDb);
    readLevels("noise", frame.noiseDb);
}

PartialZone readZone(ObjectReader& in)
{
    PartialZone zone;
    in.parameters(zone);
    zone.ratios = readZoneNumbers(in, kPartialRatioSpec.key, kPartialRatioSpec, kMaxPartials);
    zone.pitchCents = readZoneNumbers(in, kPitchPointSpec.key, kPitchPointSpec, kMaxPitchPoints);
    // Counted first: an empty frame is two bytes in the file and two thousand in memory.
    if (const std::size_t count = in.list("frames").size(); count > kMaxZoneFrames)
        in.fault(fmt::format("zone {} has {} frames, and the limit is {}", in.place.element.value_or(0) + 1,
                             count, kMaxZoneFrames));
    else if (count > 0)
        in.objects("frames", [&](ObjectReader& frame) { readZoneFrame(frame, zone); });
    return zone;
}

std::string tightList(std::span<const float> values, float sign = 1)
{
    std::string text = "[";
    for (const float value : values) {
        if (text.size() > 1)
            text += ',';
        text += json_text::number(sign * value);
    }
    return text + ']';
}

std::string zoneFrameText(const PartialFrame& frame)
{
    using namespace json_text;
    Entries entries{entry(kFrameTimeSpec.key, number(frame.timeMs))};
    const auto addLevels = [&](std::string_view key, std::span<const float> levelsDb) {
        while (!levelsDb.empty() && levelsDb.back() == kSilentDb)
            levelsDb = levelsDb.first(levelsDb.size() - 1);
        if (!levelsDb.empty())
            entries.push_back(entry(key, tightList(levelsDb, -1)));
    };
    addLevels("partials", frame.levelsDb);
    addLevels("noise", frame.noiseDb);
    return objectInLine(entries);
}

} // namespace

PartialZones readZones(ObjectReader& item)
{
    std::vector<PartialZone> zones;
    if (const std::size_t count = item.list("zones").size(); count > kMaxZones)
        item.fault(fmt::format("it has {} zones, and the limit is {}", count, kMaxZones));
    else if (count > 0)
        item.objects("zones", [&](ObjectReader& in) {
            in.place.element = static_cast<int>(zones.size());
            zones.push_back(readZone(in));
        });
    return PartialZones(std::move(zones));
}

json_text::Entries zoneDataEntries(const PartialZone& zone)
{
    using namespace json_text;
    Entries entries{entry(kPartialRatioSpec.key, tightList(zone.ratios))};
    if (!zone.pitchCents.empty())
        entries.push_back(entry(kPitchPointSpec.key, tightList(zone.pitchCents)));
    Entries frames(zone.frames.size());
    std::ranges::transform(zone.frames, frames.begin(), zoneFrameText);
    entries.push_back(entry("frames", listInLines(frames)));
    return entries;
}

} // namespace timbrel::files
