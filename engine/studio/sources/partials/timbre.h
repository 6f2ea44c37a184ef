#pragma once

#include "engine/studio/sources/partials/bank.h"
#include "engine/studio/sources/partials/parameters.h"
#include "engine/studio/sources/partials/playhead.h"
#include "engine/studio/sources/partials/shaper.h"
#include "engine/studio/sources/shared/values.h"

namespace timbrel::studio::partials {

/// What one note should sound like as time goes by: its zones, where it stands in each, and what the knobs
/// make of that. It sets the ratios and levels of a Bank, and makes no sound itself.
class Timbre {
public:
    struct Choice {
        std::array<std::uint64_t, 2> serials{};
        std::array<ZoneLayout, 2> layouts{};
        int key = -1;
        int velocity = 0;

        bool operator==(const Choice&) const = default;
    };
    static Choice choiceOf(const VoiceContext& context);

    explicit Timbre(Random random);

    /// Takes new zones, and keeps its place in time. They must outlive every call to aim() and pitchRatio().
    /// If the other has made the same choice, as the copies of a unison do, that saves blending them again.
    void choose(const VoiceContext& context, const Choice& choice, const Timbre* other = nullptr);
    const Choice& choice() const { return choice_; }

    void edited() { shaper_.forget(); }
    void strikeAgain();
    void advance(const VoiceContext& context, double seconds);

    /// Aims the bank at the sound as it now stands, and returns its highest level.
    float aim(const VoiceContext& context, float gain, int blocks, Bank& bank);

    /// What ratio 1 stands for, with the zones' tuning but not their pitch curves.
    double noteHz(const VoiceContext& context) const;
    double curveRatio() const { return curveRatio_; }
    int partialCount() const { return sides_[0].blend.lines.partialCount; }
    float pan() const;
    bool isKit() const { return choice_.layouts[0] == ZoneLayout::Kit; }
    bool isOneShot() const { return oneShot_; }
    bool isPastItsFrames() const { return pastFrames_; }
    int chokeGroup() const { return chokeGroup_; }

    /// Of the zone that has the most weight, or -1.
    int leadingZone() const
    {
        return sides_[0].blend.mix.count > 0 ? sides_[0].blend.mix.shares[0].index : -1;
    }
    float leadingMs() const { return leadingMs_; }

private:
    struct Side {
        std::array<Playhead, ZoneMix::kMaxCount> playheads{};
        Blend blend;
    };

    static void enterZones(Side& side, const ZoneMix& mix);
    std::size_t sideCount() const { return morphs_ ? 2 : 1; }
    float weightOf(std::size_t side) const { return side == 0 ? 1 - morph_ : morph_; }
    float morphed(float Blend::*member) const;
    Colour colourOf(const VoiceContext& context) const;
    void readZones(const Values<Param>& values, int count, PerLine<float>& amplitudes);

    Random random_;
    Choice choice_;
    bool morphs_ = false;
    bool oneShot_ = false;
    bool pastFrames_ = false;
    int chokeGroup_ = 0;
    float morph_ = 0;
    float leadingMs_ = 0;
    float releasedSeconds_ = 0;
    float dullingDb_ = 0;
    double tuneRatio_ = 1;
    double zoneHz_ = 440;
    double curveRatio_ = 1;
    /// How this strike differs, each -1..1.
    struct {
        float tilt;
        float pace;
        float tuning;
        std::uint32_t levels;
    } luck_;
    Shaper shaper_;
    std::array<Side, 2> sides_;
};

} // namespace timbrel::studio::partials
