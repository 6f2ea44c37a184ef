// What happens to a voice. voice_render.cpp has what it does in each block.

#include "engine/studio/voice/voice.h"

#include "engine/studio/playing/mpe_zones.h"

namespace timbrel::studio {
namespace {

constexpr double kFadeSeconds = 0.007;

SectionId firstSectionOf(const Patch& patch, const Strike& strike)
{
    return patch.legato && strike.overlaps ? SectionId::Decay : SectionId::Attack;
}

} // namespace

Voice::Voice(const Surroundings& surroundings, SourceSlots& slots)
    : surroundings_(surroundings), blockSeconds_(static_cast<float>(surroundings.blockSeconds())),
      sources_(slots), textures_(surroundings), glideKept_(Smoother::keptPerBlock(surroundings.rateHz)),
      filter_(surroundings.rateHz)
{
}

void Voice::start(const PreparedInstrument& instrument, Source& source, Bus& bus, int part,
                  const Strike& strike, std::uint64_t serial, std::int64_t frame)
{
    bus_ = &bus;
    frame_ = frame;
    filtersTextures_ = false;
    serial_ = serial;
    random_ = Random(serial);
    fade_ = 1;
    fadeStep_ = 0;
    ringing_ = false;
    context_.part = part;
    context_.tempoBpm = surroundings_.tempoBpm(frame);
    context_.signals = {};
    context_.lfos = &lfos_;
    useInstrument(instrument);
    takeNote(strike);
    controls_.jump();
    takeControls();

    const SectionId section = firstSectionOf(patch(), strike);
    envelopes_.start(patch(), strike.note.key, section, 1000 * surroundings_.blockSeconds());
    for (const LfoId lfo : kLfoIds)
        lfos_[lfo].start(lfo);
    textures_.start(random_.next());
    textures_.strike(patch(), section, keyHz_);

    knobs_.start(instrument);
    modulators_.start(instrument, serial, context_.signals);
    knobs_.move(instrument, routeInputs(), glideKept_);
    evaluate(0, Motion::Everything);
    unison_.start(unisonNow(), modulators_.seed());
    filter_.start(filterNow(), instrument.drivesFilter);
    restless_ = true;
    textures_.jumpTo(textureLevels_);
    place();
    sources_.start(source, context_, copies());
    bus.join(context_, frame);
}

void Voice::stop()
{
    sources_.stop();
    bus_->leave(context_);
}

void Voice::takeOver(const Strike& strike)
{
    takeNote(strike);
    envelopes_.follow(patch(), strike.note.key);
    if (context_.instrument->voicing == Voicing::Shared || isReleased()) {
        const SectionId section = firstSectionOf(patch(), strike);
        envelopes_.enter(patch(), section);
        modulators_.strike();
        textures_.strike(patch(), section, keyHz_);
    }
    context_.noteHz = glidingHz();
    sources_.noteOn(context_, strike.note);
}

void Voice::takeNote(const Strike& strike)
{
    context_.note = strike.note;
    context_.gate = keyDown_ = true;
    channel_ = strike.channel;
    followsChannel_ = strike.channel != context_.part;
    expression_ = {};
    randomDetune_ = random_.bipolar();
    listen();
    const bool glides = strike.portamentoSeconds > 0 || (patch().glide && patch().glideHzPerSecond > 0);
    glideHz_ = glides && strike.previousHz > 0 ? strike.previousHz - keyHz_ : 0;
    portamentoHzPerSecond_ = strike.portamentoSeconds > 0 ? std::abs(glideHz_) / strike.portamentoSeconds : 0;
    strikeGain_ = strike.gain;
}

void Voice::keyUp()
{
    if (stale_)
        listen();
    followsChannel_ = keyDown_ = false;
}

void Voice::release()
{
    keyUp();
    context_.gate = false;
    if (isReleased())
        return;
    envelopes_.enter(patch(), SectionId::Release);
    textures_.enter(patch(), SectionId::Release);
    restless_ = true;
}

void Voice::fadeOut()
{
    // A whole number of blocks, so that the last one lands flat on zero.
    fadeStep_ = static_cast<float>(1.0001 / std::ceil(kFadeSeconds / blockSeconds_));
}

void Voice::edit(const PreparedInstrument& instrument)
{
    useInstrument(instrument);
    envelopes_.follow(patch(), context_.note.key);
    if (portamentoHzPerSecond_ == 0 && (!patch().glide || patch().glideHzPerSecond <= 0))
        glideHz_ = 0;
    sources_.edited();
    knobs_.edited();
    stale_ = true;
}

void Voice::useInstrument(const PreparedInstrument& instrument)
{
    context_.instrument = &instrument;
    context_.values = instrument.settings;
    context_.modulation = {};
}

void Voice::setKeyPressure(float pressure)
{
    expression_.keyPressure = pressure;
    stale_ = true;
}

[[gnu::noinline]] void Voice::listen()
{
    stale_ = false;
    if (followsChannel_) {
        const ChannelState& own = surroundings_.channels[channel_];
        expression_.bend = own.bend;
        expression_.bendSemitones =
            own.bend * own.bendRangeSemitones.value_or(MpeZones::kMemberBendSemitones) +
            own.tuningSemitones();
        expression_.pressure = own.pressure;
        expression_.slide = own.level(cc::kSlide);
    }
    controls_.aim(context_, expression_, surroundings_);

    context_.tuningHz = surroundings_.stage.tuningHz;
    Note& note = context_.note;
    if (const double hz = note.keyless ? context_.tuningHz : surroundings_.keyHz(context_.part, note.key);
        hz > 0)
        note.frequencyHz = hz;
    const double alternate = patch().alternateDetuneCents;
    const double cents = alternate > 0 ? (note.key % 2 == 1 ? alternate : -alternate)
                                       : randomDetune_ * patch().randomDetuneCents;
    keyHz_ = note.frequencyHz * std::exp2(cents / 1200);
}

void Voice::describe(VoiceState& state) const
{
    state = {.slot = context_.instrument->slot,
             .channel = channel_,
             .key = context_.note.key,
             .frequencyHz = static_cast<float>(context_.frequencyHz()),
             .section = envelopes_.section(),
             .sectionMs = static_cast<float>(envelopes_.sectionMs()),
             .amplitude = amplitude_.end,
             .intensity = context_.intensity,
             .morph = context_.morph,
             .sourceValues = context_.values,
             .signals = context_.signals,
             .filterCutoffHz = static_cast<float>(filter_.cutoffHz())};
    for (const auto* knobs : {&context_.instrument->voiceKnobs, &context_.instrument->routedSourceKnobs})
        for (const Knob& knob : *knobs)
            knob.showShift(routeInputs(), state.routeShifts);
    if (bus_->instrument() == context_.instrument)
        bus_->showShifts(state);
    sources_.describe(state);
}

} // namespace timbrel::studio
