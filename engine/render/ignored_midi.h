#pragma once

#include "engine/model/sound.h"
#include "engine/model/stage.h"
#include "engine/realtime/router.h"

#include <bitset>
#include <set>

namespace timbrel::render {

/// How the user is spoken to, and what follows the engine.
struct Audience {
    bool atCommandLine = false;
    bool hearsBareModule = false; ///< As in --native, where nothing acts after the engine.
};

/// Watches MIDI on its way to a sound, and says once what has had no effect and what would play it.
/// Not for the audio thread.
class IgnoredMidi {
public:
    explicit IgnoredMidi(Audience audience) : audience_(audience) {}

    void setSound(const Sound& sound, EngineKind engine);
    void setMpeZone(MpeZone zone) { stageZone_ = zone; }
    void follow(MidiMessage message);

    /// Adds a sentence of the caller's, unless it has been told.
    void tell(std::string notice);

    /// Those that are new.
    std::vector<std::string> takeNotices();

private:
    struct Channel {
        int parameter = -1; ///< The registered one that data entry sets. Below 0 for none.
        bool isUnregistered = false;
        std::optional<int> bendSemitones;
    };

    void followNote(MidiMessage message);
    void followBend(MidiMessage message);
    void followControl(MidiMessage message);
    void followParameter(MidiMessage message);
    void followModuleControl(int controller, int value);
    void followFreeControl(MidiMessage message);
    void followSetting(MidiMessage message);
    std::vector<const Instrument*> instrumentsOn(int channel) const;
    const Performance* performance() const;
    bool isMpe() const;
    /// Tells if the Module engine plays.
    void needsStudio(std::string_view what);

    Audience audience_;
    Sound sound_;
    EngineKind engine_ = EngineKind::Module;
    std::unique_ptr<realtime::Routing> routing_;
    realtime::Router router_; ///< To know which performance plays.
    std::array<Channel, kMidiChannelCount> channels_{};
    MpeZone stageZone_ = MpeZone::Off;
    std::bitset<kMidiChannelCount> announcedZones_; ///< By their managers.
    bool hasChangedPerformance_ = false;
    std::bitset<std::size_t{kMidiChannelCount} * kMidiKeyCount>
        weighed_; ///< The controllers already looked into.
    std::set<std::string> told_;
    std::vector<std::string> waiting_;
};

} // namespace timbrel::render
