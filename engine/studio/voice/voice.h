#pragma once

#include "engine/model/stereo_block.h"
#include "engine/studio/filter/voice_filter.h"
#include "engine/studio/playing/bus.h"
#include "engine/studio/textures/textures.h"
#include "engine/studio/voice/controls.h"
#include "engine/studio/voice/low_oscillator.h"
#include "engine/studio/voice/mix.h"
#include "engine/studio/voice/source_copies.h"
#include "engine/studio/voice/unison.h"

namespace timbrel::studio {

/// A note as a part hands it to a voice.
struct Strike {
    Note note;
    int channel = 0;
    bool overlaps = false;        ///< Another note of the part is held.
    double previousHz = 0;        ///< Where a glide starts, or 0 for none.
    double portamentoSeconds = 0; ///< Above 0, MIDI asks for a glide this long, whatever the patch says.
    float gain = 1;
};

/// One block of a voice, on its way from the source to the bus.
struct VoiceBlocks {
    SourceOutput source;
    alignas(64) Block textures;
};

/// One sounding note: its envelopes, LFOs, modulation, pitch and filter, around a source. Audio thread.
class Voice {
public:
    Voice(const Surroundings& surroundings, SourceSlots& slots);

    /// `serial` counts the engine's notes from 1.
    void start(const PreparedInstrument& instrument, Source& source, Bus& bus, int part, const Strike& strike,
               std::uint64_t serial, std::int64_t frame);
    /// Gives back what it took of the source and the bus.
    void stop();

    /// Under Voicing::Legato and Voicing::Shared.
    void takeOver(const Strike& strike);
    void dropNote(int key) { sources_.noteOff(context_, key); }

    /// From here on its MPE channel may serve another note, so the voice stops listening to it.
    void keyUp();
    void release();

    /// Ends the voice within a few milliseconds, without a click.
    void fadeOut();

    void edit(const PreparedInstrument& instrument);
    void setKeyPressure(float pressure);
    void surroundingsChanged() { stale_ = true; }

    /// Moves the envelopes and modulation on to the end of the block that starts at this frame.
    void advance(std::int64_t frame);
    /// Then has the source render that block and hands it to the filters,
    void generate(VoiceBlocks& blocks, FilterBank& filters);
    /// and once they have run adds it to the bus.
    void mix(VoiceBlocks& blocks, std::int64_t frame);
    /// Roughly, of what it has just mixed.
    float peakOf(const VoiceBlocks& blocks) const;

    /// A shared voice counts for as long as any of its notes is held.
    bool isKeyDown() const
    {
        return keyDown_ || (context_.gate && context_.instrument->voicing == Voicing::Shared);
    }
    bool isFading() const { return fadeStep_ > 0; }
    bool isFinished() const { return fade_ <= 0; }
    bool isReleased() const { return envelopes_.section() == SectionId::Release; }
    const VoiceContext& context() const { return context_; }
    int slotCount() const { return sources_.slotCount(); }
    int channel() const { return channel_; }
    std::uint64_t serial() const { return serial_; }
    void describe(VoiceState& state) const;

private:
    /// What may have changed in a block, besides the amplitude and what hangs on a running LFO.
    enum class Motion : std::uint8_t { Nothing, Morph, Envelopes, Everything };

    void takeNote(const Strike& strike);
    void useInstrument(const PreparedInstrument& instrument);
    void listen();
    void takeControls();
    void evaluate(float seconds, Motion motion);
    void evaluateEverything();
    void scaleEnvelopes();
    float runLfo(LfoId lfo, float seconds);
    void setPitch(float seconds);
    RouteInputs routeInputs() const { return {context_.signals, controls_.routeControllers()}; }
    void modulate(float seconds);
    void takePlacement();
    Unison unisonNow() const;
    Filter filterNow() const;
    const UnisonCopies* copies() const { return unison_.isOn() ? &unison_.copies() : nullptr; }
    void submitToFilter(VoiceBlocks& blocks, FilterBank& filters);
    void place();
    void shareLevel();
    bool hasEnded() const;
    /// A key that is retuned downwards in mid-glide could otherwise pass 0 Hz.
    double glidingHz() const { return std::max(keyHz_ + glideHz_, 0.001); }
    const Patch& patch() const { return context_.instrument->patch; }

    // What every block touches comes first.
    const Surroundings& surroundings_;
    Bus* bus_ = nullptr;
    BlockMixer mixBlock_ = blockMixer();
    float blockSeconds_;
    float fade_ = 0; ///< From 1 down to 0.
    float fadeStep_ = 0;
    float tremolo_ = 1;
    float vibrato_ = 1;
    float sourceLevel_ = 0; ///< Before the amplitude envelope, as is the next.
    float noiseLevel_ = 0;
    BlockPoints level_;     ///< Of the source, but for the amplitude envelope and the fade.
    BlockPoints amplitude_; ///< That envelope, under its controller.
    Textures::Levels textureLevels_;
    float modulatedLevel_ = 1;
    float modulatedPan_ = 0;
    float pan_ = 0;
    StereoFrame sides_;
    bool stale_ = false;
    /// A route, a glide, a transient, the filter or the unison moves something in every block.
    bool restless_ = false;
    bool ringing_ = false;
    bool filtersTextures_ = false;
    std::int64_t frame_ = 0; ///< Up to which the modulation has come.
    double keyHz_ = 0;
    double glideHz_ = 0;               ///< What is left of the way.
    double portamentoHzPerSecond_ = 0; ///< 0 leaves the glide to the patch.
    float strikeGain_ = 1;
    double bendRatio_ = 1;
    double modulatedRatio_ = 1;
    PerLfo<LowOscillator> lfos_;
    Envelopes envelopes_;
    VoiceContext context_;
    Controls controls_;
    SourceCopies sources_;

    Random random_;
    NoteExpression expression_;
    std::uint64_t serial_ = 0;
    int channel_ = 0;
    bool followsChannel_ = false;
    bool keyDown_ = false;
    float randomDetune_ = 0;
    Textures textures_;
    float glideKept_;
    double levelDb_ = 0; ///< What modulatedLevel_ was worked out from, as the next is for modulatedRatio_.
    double pitchSemitones_ = 0;
    VoiceKnobs knobs_;
    Modulators modulators_;
    UnisonLayout unison_;
    VoiceFilter filter_;
};

} // namespace timbrel::studio
