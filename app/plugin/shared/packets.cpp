#include "app/plugin/shared/packets.h"

#include "engine/files/library_file.h"

#include <fmt/format.h>

#include <set>

namespace timbrel::plugin {
namespace {

template <typename Visit>
void forEachSet(Project& project, const Visit& visit)
{
    for (Instrument& instrument : project.setup.sound.instruments)
        for (PartialSet* set : {&instrument.partialSet, &instrument.morphPartialSet})
            if (!set->name.empty())
                visit(*set);
}

} // namespace

std::string wireVersion()
{
    return fmt::format("{}-{}-{}", kStateVersion, files::kLibraryVersion, sizeof(EngineState));
}

void ProjectStream::put(Project project, Packet& packet)
{
    const PartialZones placeholder({{.ratios = {1}, .frames = {{.levelsDb = {0}}}}});
    std::map<std::string, PartialZones> zones;
    std::set<std::string> unchanged;
    forEachSet(project, [&](PartialSet& set) {
        zones[set.name] = set.zones;
        if (zones_.contains(set.name) && zones_[set.name].version() == set.zones.version()) {
            unchanged.insert(set.name);
            set.zones = placeholder;
        }
    });
    zones_ = std::move(zones);
    packet.putList(toJson(project, FactorySounds::ByName)).put(unchanged.size());
    for (const std::string& name : unchanged)
        packet.putList(name);
    const std::vector<Instrument>& instruments = project.setup.sound.instruments;
    packet.put(!instruments.empty() && identity_.isSameAs(instruments[0].patch.identity));
    identity_ = instruments.empty() ? Identity{} : instruments[0].patch.identity;
}

Project ProjectStream::take(Packet& packet)
{
    Project project = projectFromJson(packet.takeList());
    std::set<std::string> unchanged;
    for (auto count = packet.take<std::size_t>(); count > 0; --count)
        unchanged.insert(packet.takeList());
    std::map<std::string, PartialZones> zones;
    forEachSet(project, [&](PartialSet& set) {
        if (unchanged.contains(set.name))
            set.zones = zones_.at(set.name);
        zones[set.name] = set.zones;
    });
    zones_ = std::move(zones);
    if (!packet.take<bool>())
        identity_ = {};
    if (!project.setup.sound.instruments.empty())
        project.setup.sound.instruments[0].patch.identity = identity_;
    return project;
}

Packet packetOf(const instrument::News& news, double rateHz, std::optional<double> songSeconds)
{
    Packet packet(Topic::News);
    packet.put(rateHz).put(songSeconds.value_or(-1)).put(news.engine).put(news.performance);
    packet.put(news.peakLeft).put(news.peakRight);
    packet.putList(news.newFrames).putList(news.newMidi).putList(news.newLiveMidi).put(news.moves.size());
    for (const instrument::Move& move : news.moves)
        packet.putList(move.id).put(move.value).putList(move.patch);
    packet.put(news.notices.size());
    for (const std::string& notice : news.notices)
        packet.putList(notice);
    return packet;
}

void takeNews(Packet& packet, CarriedNews& into)
{
    instrument::News& news = into.news = {};
    into.rateHz = packet.take<double>();
    const auto songSeconds = packet.take<double>();
    into.songSeconds = songSeconds < 0 ? std::nullopt : std::optional(songSeconds);
    news.engine = packet.take<EngineState>();
    news.performance = packet.take<int>();
    news.peakLeft = packet.take<float>();
    news.peakRight = packet.take<float>();
    news.newFrames = into.frames = packet.takeList<std::vector<StereoFrame>>();
    news.newMidi = into.midi = packet.takeList<std::vector<MidiMessage>>();
    news.newLiveMidi = into.liveMidi = packet.takeList<std::vector<MidiMessage>>();
    for (auto count = packet.take<std::size_t>(); count > 0; --count)
        news.moves.push_back({packet.takeList(), packet.take<double>(), packet.takeList()});
    for (auto count = packet.take<std::size_t>(); count > 0; --count)
        news.notices.push_back(packet.takeList());
}

} // namespace timbrel::plugin
