#pragma once

#include "app/plugin/shared/project.h"
#include "app/plugin/shared/wire.h"

namespace timbrel::plugin {

/// Tells builds apart whose packets would differ.
std::string wireVersion();

/// Carries projects in one direction, with one of these at each end. A PartialSet can be megabytes, so one
/// that the last project had too is not sent again.
class ProjectStream {
public:
    void put(Project project, Packet& packet);
    /// Throws Error.
    Project take(Packet& packet);

private:
    std::map<std::string, PartialZones> zones_; ///< Of the last project, by the name of their set.
    Identity identity_; ///< Of its first patch, which a rename must not make a new one.
};

/// News that owns what its spans point to.
struct CarriedNews {
    instrument::News news;
    double rateHz = 48000;
    std::optional<double> songSeconds;
    std::vector<StereoFrame> frames;
    std::vector<MidiMessage> midi;
    std::vector<MidiMessage> liveMidi;
};

Packet packetOf(const instrument::News& news, double rateHz, std::optional<double> songSeconds);
void takeNews(Packet& packet, CarriedNews& into);

} // namespace timbrel::plugin
