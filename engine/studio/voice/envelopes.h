#pragma once

#include "engine/model/patch.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio {

/// The nine envelopes of one note, and the four sections that they share. Sections end between blocks
/// where they must, so every time is the same at any rate.
class Envelopes {
public:
    /// The envelopes, padded to whole vectors of four.
    static constexpr std::size_t kLanes = 12;
    using Lanes = EnumArray<EnvelopeId, float, kLanes>;

    void start(const Patch& patch, int key, SectionId section, double blockMs);

    /// The levels carry on.
    void enter(const Patch& patch, SectionId section);

    /// Takes up an edit, or another key's scaling, where the note stands.
    void follow(const Patch& patch, int key);

    /// What a block changed, besides the amplitude.
    enum class Change : std::uint8_t { Nothing, Morph, Levels, Section };

    /// Moves on by one block.
    Change advance(const Patch& patch)
    {
        if (elapsedMs_ + blockMs_ >= lengthMs_)
            return advanceAcrossSections(patch);
        elapsedMs_ += blockMs_;
        const float before = distances_[0];
        const float toHalfway = limited(before * halfBlockShare_, steps_[0] / 2);
        const Change change = coming_;
        if (change == Change::Levels) {
            moveAll();
        } else {
            move(0);
            if (change == Change::Morph)
                moveMorph();
        }
        amplitudeBow_ = (before - distances_[0]) / 2 - toHalfway;
        return change;
    }

    const Lanes& levels() const { return levels_; }
    /// How far the amplitude stood above a straight line, in the middle of the last block.
    float amplitudeBow() const { return amplitudeBow_; }
    SectionId section() const { return section_; }
    double sectionMs() const { return elapsedMs_; }

    /// The release has run its length.
    bool isOver() const { return over_; }

    /// Inaudible, and bound to stay so in this section.
    bool isSpent(EnvelopeId envelope) const
    {
        constexpr float kInaudible = 1e-5F;
        return levels_[envelope] < kInaudible && targets_[envelope] < kInaudible;
    }

private:
    static float limited(float value, float limit) { return std::min(std::max(value, -limit), limit); }

    // One form serves every shape: a line takes all of the distance up to its step, and an exponential
    // has no such limit. Keeping the distance, not the level, lets the slowest curves arrive.
    void move(std::size_t lane)
    {
        const float left = distances_[lane] - limited(distances_[lane] * shares_[lane], steps_[lane]);
        distances_[lane] = std::abs(left) < kArrived ? 0 : left;
        levels_[lane] = targets_[lane] + distances_[lane];
    }

    static constexpr float kArrived = 1e-7F;

    void moveMorph()
    {
        move(indexOf(EnvelopeId::Morph));
        coming_ = distances_[EnvelopeId::Morph] != 0 ? Change::Morph : Change::Nothing;
    }

    void moveAll();
    Change advanceAcrossSections(const Patch& patch);
    void aim(const Patch& patch);

    alignas(16) Lanes levels_{};
    alignas(16) Lanes targets_{};
    alignas(16) Lanes distances_{};
    alignas(16) Lanes shares_{}; ///< Of the distance, per block.
    alignas(16) Lanes steps_{};  ///< The furthest that a level moves in a block.
    double blockMs_ = 1;
    double elapsedMs_ = 0;
    double lengthMs_ = 0;
    float halfBlockShare_ = 0;
    float amplitudeBow_ = 0;
    int semitonesFromSplit_ = 0;
    SectionId section_ = SectionId::Attack;
    bool over_ = false;
    Change coming_ = Change::Nothing; ///< What the next block will change, unless it ends the section.
};

} // namespace timbrel::studio
