#pragma once

#include "engine/model/gesture.h"
#include "engine/model/midi.h"
#include "engine/model/stereo_block.h"
#include "engine/model/telemetry.h"
#include "engine/studio/block.h"
#include "engine/studio/prepared_sound.h"

#include <memory>

namespace timbrel::studio {

inline constexpr int kPolyphony = 256;
/// A stolen voice fades in its slot while its successor starts in another.
inline constexpr int kVoiceSlots = 2 * kPolyphony;

struct Note {
    int key = 69;
    int velocity = 127;
    double frequencyHz = 440; ///< In the tuning in force, with no bend, glide or detune.
    bool keyless = false;     ///< Started by SourcePart::startKeyless().
};

constexpr ModSource signalOf(EnvelopeId envelope)
{
    return static_cast<ModSource>(indexOf(ModSource::AmplitudeEnvelope) + indexOf(envelope));
}

constexpr ModSource signalOf(LfoId lfo)
{
    return static_cast<ModSource>(indexOf(ModSource::TremoloLfo) + indexOf(lfo));
}

/// The copies of a note that unison plays.
struct UnisonCopies {
    int count = 1;                                       ///< Includes any that are fading out after an edit.
    std::array<double, kMaxUnison> ratios{1};            ///< Of each one's pitch to the note's.
    std::array<StereoFrame, kMaxUnison> gains{{{1, 1}}}; ///< They keep the loudness of one.
    std::array<float, kMaxUnison> startTurns{};
};

class LowOscillator;
class Reducer;

/// What moves a voice, as it will stand at the end of the block to come. A source ramps to it.
struct VoiceContext {
    const PreparedInstrument* instrument = nullptr; ///< Valid during the call only: an edit replaces it.
    int part = 0;                                   ///< Below kMaxParts.
    Note note;                                      ///< The newest, if the voice has had several.
    bool gate = true;                               ///< A key or pedal holds it.

    double noteHz = 440;   ///< The note's pitch after the patch's glide and random detune.
    double pitchRatio = 1; ///< Bend, vibrato, the pitch envelope and pitch modulation together.
    float morph = 0;       ///< The morph envelope under its LFO.
    float intensity = 0;   ///< The value of the WaveSet's intensity source.
    float tempoBpm = 120;  ///< Of the MIDI clock while it runs, else the tempo setting.
    double tuningHz = 440; ///< The master tuning.
    float oscillatorSpread = 0;
    Signals signals{};
    /// For a source that follows them at audio rate. Null where no engine plays it.
    const PerLfo<LowOscillator>* lfos = nullptr;
    float vibratoDepth = 0;

    /// The source's parameters as modulated, in the order of its SourceSpec. Modulation can carry one
    /// past the ends of its range, and does not round it: the source sets its own limits.
    SourceParameters values{};
    SourceParameters modulation{}; ///< What the matrix added to each, as a share of the knob's travel.

    /// Under unison each copy is a SourceVoice of its own, with its detune in `pitchRatio`.
    int copy = 0;
    /// How far into the cycle of its fundamental it should start, from 0 to 1. Always 0 without unison.
    /// Copies that ignore it start in step, which makes the attack louder than the rest.
    float startTurns = 0;
    /// Set instead for a source that `playsUnison`, and null while the note has just one copy.
    const UnisonCopies* unison = nullptr;

    double frequencyHz() const { return noteHz * pitchRatio; }
};

/// One block from a source. The engine then applies the patch's gain, noise and transient, the
/// amplitude envelope, tremolo, velocity, volume and pan. A sine of amplitude 1 is as loud as a
/// WaveSet harmonic at level 1.
struct SourceOutput {
    alignas(64) Block left;
    alignas(64) Block right;

    // All false on entry.
    bool stereo = false;        ///< `right` is written too.
    bool ownsAmplitude = false; ///< The source has applied the amplitude envelope in its own way.
    bool ringing = false;       ///< Keeps the voice alive past its release, where that envelope is 0.
};

/// The state of one voice. Audio thread.
class SourceVoice {
public:
    virtual ~SourceVoice() = default;

    /// Forgets the voice's last use. The context is that of the first sample, and render() follows.
    virtual void start(const VoiceContext& context) = 0;
    virtual void render(const VoiceContext& context, SourceOutput& out) = 0;

    /// Every note that the voice takes, the first one included, which comes just after start(). There
    /// are several only under Voicing::Legato and Voicing::Shared.
    virtual void noteOn(const VoiceContext& /*context*/, const Note& /*note*/) {}
    /// Voicing::Shared only: neither key nor pedal holds this note any more. With the last one,
    /// `context.gate` is false and the release has begun.
    virtual void noteOff(const VoiceContext& /*context*/, int /*key*/) {}

    /// The instrument was edited under this voice. The next context holds the new one.
    virtual void edited() {}

    /// Corrects what the displays will show. `state` is already filled in from the context.
    /// What only this source has goes into `state.display`.
    virtual void describe(VoiceState& /*state*/) const {}
};

/// A part, as the source that it plays sees it. Valid during the call only. Audio thread.
class SourcePart {
public:
    virtual int index() const = 0;
    virtual const PreparedInstrument& instrument() const = 0;

    /// Whether no lower part plays the same instrument. One patch alone plays on all sixteen, and a
    /// gesture reaches each of them, but should start only one voice.
    virtual bool leads() const = 0;

    /// Starts the part's one voice that no key holds, at A4 and full velocity, unless it is held
    /// already. Pedals do not hold it. A patch change, a panic and All Notes Off end it.
    virtual void startKeyless() = 0;
    virtual void releaseKeyless() = 0;

protected:
    ~SourcePart() = default;
};

/// One kind of sound generator in one engine. It owns its voices and whatever they share, which it
/// keeps by part. Its constructor allocates all that it will need; the rest runs on the audio thread.
class Source {
public:
    virtual ~Source() = default;

    /// `slot` is below kVoiceSlots. The engine takes the lowest that is free.
    virtual SourceVoice& voice(int slot) = 0;

    /// Off the audio thread, and beside it: notes may come with this many copies.
    virtual void expectUnison(int /*copies*/) {}

    /// The part now plays this source with another patch, or `edited` with new values of the same.
    virtual void load(SourcePart& /*part*/, bool /*edited*/) {}

    /// Every control change on the part's channel, unsmoothed, after the engine has acted on it.
    virtual void control(SourcePart& /*part*/, int /*controller*/, int /*value*/) {}

    /// Every gesture, once for each part that plays this source. Sources share the indices of
    /// Gesture::Kind::Source, so each keeps to a range of its own.
    virtual void gesture(SourcePart& /*part*/, const Gesture& /*gesture*/) {}
};

/// What the registry holds of a source.
struct SourceType {
    SourceSpec spec; ///< With at most kMaxSourceParameters parameters.
    std::unique_ptr<Source> (*create)(double rateHz) = nullptr;

    /// Overrules the patch's voice mode, if it gives a value. May be null.
    std::optional<Voicing> (*voicing)(const SourceParameters& settings) = nullptr;

    /// Adds what only this source needs to an instrument, off the audio thread. May be null.
    void (*prepare)(PreparedInstrument& instrument) = nullptr;

    /// Whether its voices read LFOs from VoiceContext::signals. If not, unused LFOs stand still.
    bool readsLfos = false;

    /// Whether one of its voices plays all the copies in VoiceContext::unison. If not, the engine takes a
    /// voice for each copy, and mixes them.
    bool playsUnison = false;

    /// How it is converted to a WaveSet. Null if it cannot be.
    const Reducer* reducer = nullptr;
};

} // namespace timbrel::studio
