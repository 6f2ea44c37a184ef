#pragma once

// What travels to the module, field for field. docs/module/sound.md, section 3, says what each one does.

#include <array>
#include <cstdint>

namespace timbrel::module {

using Word = std::uint16_t;
using SignedWord = std::int16_t;

inline constexpr int kProcessors = 6;
inline constexpr int kTones = 4; ///< Of each processor.
inline constexpr int kChannels = 6;
inline constexpr int kSlots = 18;
inline constexpr int kPerformances = 8;
inline constexpr int kLowestNote = 21;
inline constexpr int kHighestNote = 108;
inline constexpr int kLongestHaas = 25;

inline constexpr int kSectors = 5;
inline constexpr int kLayers = 3;
inline constexpr int kWaves = 5;
inline constexpr int kHarmonics = 32;
inline constexpr int kBands = 32;

// These name the values and indices of wire words, so they convert to integers. A word may hold any other.
enum SectionIndex : Word { kAttack, kDecay, kSustain, kRelease, kSections };
enum EnvelopeIndex : Word {
    kAmplitude,
    kNoiseMix,
    kNoiseCutoff,
    kMorph,
    kExtraMix,
    kPitch,
    kGlide,
    kTremoloDepth,
    kVibratoDepth,
    kMorphDepth,
    kEnvelopes
};
enum LfoIndex : Word { kTremolo, kVibrato, kMorphLfo, kLfos };
enum SourceWord : Word { kNoSource, kBend, kModWheel, kBreath, kExpression, kFoot, kPedal, kVelocity };
enum ShapeWord : Word { kHold, kLinear, kExponential };
enum WaveWord : Word { kSineWave, kSquareWave, kTriangleWave, kSawWave, kDriftWave };

constexpr int depthEnvelopeOf(int lfo)
{
    return kTremoloDepth + lfo;
}

inline constexpr Word kLoopMode = 2;
inline constexpr Word kFirstString = 9;
inline constexpr Word kLastString = 18;
inline constexpr int kLowestStringNote = 36;

/// Per semitone above and below the split note.
struct KeyScale {
    SignedWord up = 0;
    SignedWord down = 0;

    bool operator==(const KeyScale&) const = default;
};

struct HeaderWords {
    Word oscillators = 0;
    Word randomDetune = 0;
    Word randomPhase = 0; ///< Dead.
    Word alternateDetune = 0;
    Word velocityCurve = 0; ///< Dead.
    Word glideOn = 0;
    Word glideRate = 0;
    Word legatoOn = 0;
    Word detuneInIncrements = 0;
    std::array<Word, 2> detune{};
    Word gain = 0; ///< Dead.
    Word split = 0;

    bool operator==(const HeaderWords&) const = default;
};

struct SegmentWords {
    Word shape = 0;
    Word target = 0;
    KeyScale targetScale{};
    Word linearRate = 0;
    Word exponentialRate = 0;
    KeyScale linearScale{};
    KeyScale exponentialScale{};

    bool operator==(const SegmentWords&) const = default;
};

struct SectionWords {
    Word active = 0; ///< Dead.
    Word length = 0;
    KeyScale lengthScale{};
    Word loopMode = 0;
    Word source = 0;
    std::array<SegmentWords, kEnvelopes> segments{};

    /// F16: a source that does not exist counts as none.
    Word validSource() const { return source <= kLastString ? source : 0; }

    bool operator==(const SectionWords&) const = default;
};

struct LfoWords {
    Word rate = 0;
    Word depthSource = 0;
    Word on = 0;
    Word wave = 0;
    Word rateSource = 0;

    bool operator==(const LfoWords&) const = default;
};

struct EnvelopeWords {
    Word initial = 0;
    Word gainSource = 0;

    bool operator==(const EnvelopeWords&) const = default;
};

struct BandWords {
    Word level = 0;
    SignedWord slope = 0;

    bool operator==(const BandWords&) const = default;
};
using FilterWords = std::array<BandWords, kBands>;

using WaveformBytes = std::array<std::uint8_t, kHarmonics>;

struct WaveSetWords {
    std::array<WaveformBytes, kSectors * kLayers * kWaves> waveforms{};
    Word intensitySource = 0;
    Word secondSource = 0; ///< Dead.
    Word mode = 0;         ///< Dead.

    static constexpr int indexOf(int sector, int layer, int wave)
    {
        return (sector * kLayers + layer) * kWaves + wave;
    }

    /// F16: a source that does not exist counts as none.
    Word validIntensitySource() const { return intensitySource <= kVelocity ? intensitySource : 0; }

    bool operator==(const WaveSetWords&) const = default;
};

struct PatchWords {
    HeaderWords header{};
    std::array<SectionWords, kSections> sections{};
    std::array<LfoWords, kLfos> lfos{};
    std::array<EnvelopeWords, kEnvelopes> envelopes{};
    FilterWords filter{};
    WaveSetWords waveSet{};

    bool isString() const { return sections[kAttack].validSource() >= kFirstString; }

    bool operator==(const PatchWords&) const = default;
};

struct PartBytes {
    std::uint8_t slot = 0;
    std::uint8_t volume = 0;
    std::uint8_t lowNote = 0;  ///< Dead.
    std::uint8_t highNote = 0; ///< Dead.

    bool operator==(const PartBytes&) const = default;
};

struct PerformanceBytes {
    std::array<PartBytes, kChannels> parts{};
    std::uint8_t haas = 0;
    std::array<std::uint8_t, kProcessors> processorChannels{};

    bool operator==(const PerformanceBytes&) const = default;
};

/// The MIDI banks in which a program change selects a performance, or a patch.
struct Banks {
    int performance = 0;
    int patch = 0;

    bool operator==(const Banks&) const = default;
};

} // namespace timbrel::module
