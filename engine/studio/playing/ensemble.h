#pragma once

#include "engine/studio/playing/mpe_zones.h"
#include "engine/studio/playing/part_player.h"
#include "engine/studio/playing/programs.h"

namespace timbrel::studio {

/// The sixteen parts, and what brings each event to the right one. See StudioEngine for the rules.
class Ensemble {
public:
    Ensemble(double rateHz, const module::Rom& rom);
    Ensemble(const Ensemble&) = delete;
    Ensemble& operator=(const Ensemble&) = delete;

    void load(const PreparedSound& sound);
    bool uses(const PreparedSound& sound) const;
    void setStage(const Stage& stage);
    void setTuning(const Tuning& tuning);
    void handle(MidiMessage message);
    void handle(const Gesture& gesture);
    void panic();

    VoicePool& voices() { return pool_; }
    const VoicePool& voices() const { return pool_; }

private:
    void control(int channel, int controller, int value);
    void reset();
    void restChannel(int channel);
    void program(int number);
    void configureZone(int manager, int members);
    void liftPedals();
    void channelChanged(int channel);
    void everythingChanged();

    Surroundings surroundings_;
    VoicePool pool_;
    std::vector<PartPlayer> parts_;
    MpeZones zones_;
    Programs programs_;
};

} // namespace timbrel::studio
