#pragma once

#include <array>
#include <cstddef>
#include <vector>

namespace timbrel {

inline constexpr int kMaxPartials = 512;
inline constexpr int kMaxZoneFrames = 64;
inline constexpr int kNoiseBandCount = 32;
inline constexpr int kMaxPitchPoints = 2048;
inline constexpr int kChokeGroupCount = 8;

/// A tidy zone with no more partials x frames than this takes under 100 kB in a file.
inline constexpr std::size_t kCompactZoneLevels = 24576;

/// Levels run from 0 dB down to this, which is silence.
inline constexpr float kSilentDb = -99;

/// Band `n` is flat noise from edge `n` to edge `n + 1`. The edges are even in mels, from 20 Hz to 20 kHz.
double noiseBandEdgeHz(double edge);
double noiseBandEdgeAt(double hz);

using NoiseLevels = std::array<float, kNoiseBandCount>;
inline constexpr NoiseLevels kNoNoise = [] {
    NoiseLevels levels{};
    levels.fill(kSilentDb);
    return levels;
}();

/// One moment of a zone. Levels run straight in dB from frame to frame. Before the first frame they are
/// the first frame's, faded in over the first millisecond or so of the note.
struct PartialFrame {
    float timeMs = 0;
    /// One for each partial. With the zone's gain added, 0 dB is a sine of amplitude 1: as loud as a
    /// WaveSet's harmonic at level 1.
    std::vector<float> levelsDb{};
    /// A band has the power of a partial at the same level.
    NoiseLevels noiseDb = kNoNoise;

    bool operator==(const PartialFrame&) const = default;
};

/// One note of an instrument, as numbers.
struct PartialZone {
    int key = 60;
    int velocity = 100;   ///< At which it sounds alone. The patch's velocity curve applies on top.
    double gainDb = 0;    ///< Added to every level.
    double tuneCents = 0; ///< Transposes it when played. At 0, ratio 1 is in tune with the key.
    double pan = 0;

    /// A held note plays up to this stretch, then wanders within it for as long as the key is down. With
    /// both ends the same, it stands still there. A struck note plays its frames once, and each partial
    /// then goes on dying away at the rate that it had.
    bool held = false;
    double holdStartMs = 0;
    double holdEndMs = 0;

    /// Where the recorded note was let go, or 0 if it was not. The frames after it are not played through:
    /// they set how fast each partial dies once the key is up, under the patch's own release.
    double releaseMs = 0;

    int chokeGroup = 0; ///< In a kit, a hit ends the others of its group. 0 is none.

    /// Each partial's frequency over the note's, rising. In a kit, the note is the zone's own key in equal
    /// temperament at A = 440 Hz.
    std::vector<float> ratios{};
    std::vector<PartialFrame> frames{}; ///< At least one, at rising times.

    /// The drift and vibrato of all partials together: point `n` is at `n * pitchStepMs`, with straight
    /// lines between, and the last one stays. Empty for a steady pitch.
    double pitchStepMs = 10;
    std::vector<float> pitchCents{};

    float pitchCentsAt(double timeMs) const;

    /// The frames on either side of a time, blended.
    PartialFrame frameAt(double timeMs) const;

    bool operator==(const PartialZone&) const = default;
};

/// Makes a zone that was measured or edited fit for a library. Sorts the partials, moves any level above
/// 0 dB into the gain, and rounds every number to what can be heard, which keeps files small.
void tidy(PartialZone& zone);

/// Moves the zone's peak level into its gain, so that a quiet recording keeps its whole range. Then tidies.
void normalise(PartialZone& zone);

/// Puts the zone on another key with its frequencies unchanged, as a kit needs.
void moveKeepingPitch(PartialZone& zone, int key);

} // namespace timbrel
