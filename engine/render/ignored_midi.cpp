#include "engine/render/ignored_midi.h"

#include "engine/model/listening.h"
#include "engine/studio/sources/registry.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace timbrel::render {
namespace {

/// A controller whose meaning MIDI defines, and which does only what a patch makes of it.
struct FreeControl {
    int number;
    int rest;
    std::string_view name;
};

constexpr FreeControl kFreeControls[] = {{cc::kModWheel, 0, "the mod wheel"},
                                         {cc::kBreath, 0, "breath"},
                                         {cc::kFoot, 0, "the foot controller"},
                                         {8, 64, "balance"},
                                         {69, 0, "the second hold pedal"},
                                         {70, 64, "sound variation"},
                                         {71, 64, "resonance"},
                                         {72, 64, "release time"},
                                         {73, 64, "attack time"},
                                         {cc::kSlide, 64, "brightness"},
                                         {75, 64, "decay time"},
                                         {76, 64, "vibrato rate"},
                                         {77, 64, "vibrato depth"},
                                         {78, 64, "vibrato delay"},
                                         {cc::kReverbSend, 0, "the reverb send"},
                                         {92, 0, "tremolo depth"},
                                         {cc::kChorusSend, 0, "the chorus send"},
                                         {94, 0, "detune depth"},
                                         {95, 0, "phaser depth"}};

enum RegisteredParameter {
    kBendRange,
    kFineTuning,
    kCoarseTuning,
    kTuningProgram,
    kTuningBank,
    kWheelRange,
    kMpeZone
};
constexpr int kNoRegisteredParameter = 128 * 127 + 127;

} // namespace

void IgnoredMidi::setSound(const Sound& sound, EngineKind engine)
{
    sound_ = sound;
    engine_ = engine;
    auto routing = std::make_unique<realtime::Routing>(sound, engine);
    router_.setRouting(routing.get());
    routing_ = std::move(routing);
    weighed_.reset();
}

void IgnoredMidi::follow(MidiMessage message)
{
    if (message.isNoteOn()) {
        followNote(message);
    } else if (message.kind() == MidiKind::PitchBend) {
        followBend(message);
    } else if (message.kind() == MidiKind::ControlChange) {
        followControl(message);
    } else if (message.isSetting()) {
        followSetting(message);
    } else if (message.kind() == MidiKind::ProgramChange) {
        const int before = router_.performance();
        router_.route(message);
        hasChangedPerformance_ = hasChangedPerformance_ || router_.performance() != before;
        weighed_.reset();
    } else if ((message.kind() == MidiKind::ChannelPressure && message.data1 > 0) ||
               (message.kind() == MidiKind::KeyPressure && message.data2 > 0)) {
        for (const Instrument* each : instrumentsOn(message.channel()))
            if (takesSignal(each->patch, ModSource::Pressure, studio::sourceCatalog()))
                return needsStudio("aftertouch");
        tell("aftertouch is ignored: a modulation route from Pressure would play it, in the Studio engine");
    }
}

void IgnoredMidi::followNote(MidiMessage message)
{
    const int channel = message.channel();
    const Performance* playing = performance();
    if (message.data1 < kModuleLowestKey || message.data1 > kModuleHighestKey)
        needsStudio("keys beyond its 88");
    if (playing && isMpe() && playing->parts.size() > 1) {
        tell("an MPE zone plays only the part on its manager's channel: use one patch with MPE, not a split "
             "or an ensemble");
    } else if (playing && !playing->keyboardRouting && !isMpe() && instrumentsOn(channel).empty()) {
        tell(fmt::format("{}the performance \"{}\"{} has no part for the notes on channel {}",
                         hasChangedPerformance_ ? "a program change selected " : "", playing->name,
                         hasChangedPerformance_ ? ", which" : "", channel + 1));
    }
}

void IgnoredMidi::followBend(MidiMessage message)
{
    constexpr int kModuleBendSemitones = 2;
    if (engine_ != EngineKind::Module || message.bendValue() == kBendCentre || isMpe())
        return;
    for (const Instrument* each : instrumentsOn(message.channel())) {
        const Patch& patch = each->patch;
        const double semitones = channels_[message.channel()].bendSemitones.value_or(patch.bendSemitones);
        if (patch.glide || patch.lfos[LfoId::Vibrato].enabled)
            needsStudio(fmt::format("pitch bend in \"{}\", because that patch has {}", patch.name,
                                    patch.glide ? "glide" : "vibrato"));
        else if (semitones != kModuleBendSemitones)
            needsStudio("a pitch bend range of other than 2 semitones");
    }
}

void IgnoredMidi::followControl(MidiMessage message)
{
    const int controller = message.data1;
    if (controller == cc::kBankMsb || controller == cc::kBankLsb)
        router_.route(message);
    else if (message.isParameterEntry())
        followParameter(message);
    else if (engine_ == EngineKind::Module)
        followModuleControl(controller, message.data2);
    followFreeControl(message);
}

void IgnoredMidi::followParameter(MidiMessage message)
{
    Channel& channel = channels_[message.channel()];
    const int controller = message.data1;
    const int value = message.data2;
    const int before = channel.parameter < 0 ? kNoRegisteredParameter : channel.parameter;
    if (controller == cc::kRpnMsb || controller == cc::kRpnLsb) {
        channel.parameter =
            controller == cc::kRpnMsb ? 128 * value + before % 128 : before / 128 * 128 + value;
        channel.isUnregistered = false;
    } else if (controller == cc::kNrpnMsb || controller == cc::kNrpnLsb) {
        channel.parameter = -1;
        channel.isUnregistered = true;
    } else if (channel.isUnregistered) {
        tell("NRPN messages are ignored: they set parameters of the instrument that they were made for");
    } else if (before == kBendRange && controller == cc::kDataMsb) {
        channel.bendSemitones = value;
    } else if ((before == kFineTuning || before == kCoarseTuning) &&
               value != (controller == cc::kDataMsb ? 64 : 0)) {
        needsStudio("channel tuning (RPN 1 and 2)");
    } else if (before == kWheelRange) {
        tell(
            "the modulation depth range (RPN 5) is ignored: the patch's own depth for the mod wheel applies");
    } else if (before == kMpeZone && controller == cc::kDataMsb) {
        announcedZones_[message.channel()] = value > 0;
        if (value > 0)
            needsStudio("MPE, with its bend, pressure and slide for each note");
    }
}

void IgnoredMidi::followModuleControl(int controller, int value)
{
    // One patch has a router and a volume around it. A PatchSet gets what the module would.
    const bool isTranslated = sound_.isSinglePatch();
    const bool hasVolume = isTranslated && !audience_.hearsBareModule;
    const auto takesExpression = [](const Instrument& each) {
        return moduleListensTo(each, cc::kExpression);
    };
    if (controller == cc::kPan && value != 64)
        needsStudio("pan (CC 10)");
    else if ((controller == cc::kPortamento && value >= 64) || controller == cc::kPortamentoFrom)
        needsStudio("the portamento controllers (CC 5, 65 and 84)");
    else if (controller == cc::kLegato && value >= 64)
        needsStudio("the legato pedal (CC 68)");
    else if (!hasVolume && controller == cc::kVolume && value < 127)
        needsStudio("volume (CC 7) here");
    else if (!hasVolume && controller == cc::kExpression && value < 127 &&
             std::ranges::none_of(sound_.instruments, takesExpression))
        needsStudio("expression (CC 11) here");
    else if (!isTranslated && (controller == cc::kSostenuto || controller == cc::kSoftPedal) && value >= 64)
        needsStudio("the sostenuto and soft pedals in a performance");
    else if (!isTranslated && (controller == cc::kResetControllers || controller == cc::kMonoMode))
        needsStudio("Reset All Controllers and mono mode in a performance");
}

void IgnoredMidi::followFreeControl(MidiMessage message)
{
    const int controller = message.data1;
    const std::size_t place = std::size_t{kMidiKeyCount} * message.channel() + controller;
    const auto* known = std::ranges::find(kFreeControls, controller, &FreeControl::number);
    const bool isKnown = known != std::end(kFreeControls);
    if (weighed_[place] || (isKnown && message.data2 == known->rest))
        return;
    weighed_.set(place);
    if (sound_.isGeneralMidi && (controller == cc::kReverbSend || controller == cc::kChorusSend))
        return;
    const std::vector<const Instrument*> instruments = instrumentsOn(message.channel());
    const auto onModule = [&](const Instrument* each) { return moduleListensTo(*each, controller); };
    const auto inStudio = [&](const Instrument* each) {
        return studioListensTo(*each, controller, studio::sourceCatalog());
    };
    const std::string name = isKnown ? fmt::format("{} (CC {})", known->name, controller)
                                     : fmt::format("the route from CC {}", controller);
    if (instruments.empty() || std::ranges::any_of(instruments, onModule))
        return;
    if (std::ranges::any_of(instruments, inStudio))
        needsStudio(name);
    else if (controller == cc::kReverbSend)
        tell(fmt::format("{} is ignored: {} adds reverb", name,
                         audience_.atCommandLine ? "--reverb" : "the Stage page"));
    else if (isKnown && sound_.isGeneralMidi)
        tell(fmt::format("{} is ignored by the General MIDI sounds", name));
    else if (isKnown)
        tell(fmt::format("{} is ignored: a modulation route from it would play it, in the Studio engine",
                         name));
}

void IgnoredMidi::followSetting(MidiMessage message)
{
    if (message.sets(MidiSetting::Reset)) {
        channels_ = {};
        if (!sound_.isSinglePatch())
            needsStudio("GM, GS and XG resets in a performance");
    } else if (message.sets(MidiSetting::Unknown)) {
        tell("some system-exclusive messages are ignored: they set parameters of the instrument that they "
             "were "
             "made for");
    } else if (message.sets(MidiSetting::MasterVolume)) {
        if (audience_.hearsBareModule && message.value < 1)
            needsStudio("the master volume here");
    } else if (!message.sets(MidiSetting::DrumPart) && !message.sets(MidiSetting::Tempo)) {
        const float atRest = message.sets(MidiSetting::KeyTuning) ? static_cast<float>(message.index()) : 0;
        if (message.value != atRest)
            needsStudio("MIDI tuning messages");
    }
}

bool IgnoredMidi::isMpe() const
{
    return announcedZones_.any() || (stageZone_ != MpeZone::Off && engine_ == EngineKind::Studio);
}

const Performance* IgnoredMidi::performance() const
{
    return router_.performance() < std::ssize(sound_.performances)
               ? &sound_.performances[router_.performance()]
               : nullptr;
}

std::vector<const Instrument*> IgnoredMidi::instrumentsOn(int channel) const
{
    const Performance* playing = performance();
    std::vector<const Instrument*> instruments;
    if (!playing && !sound_.instruments.empty())
        instruments.push_back(&sound_.instruments.front());
    for (int part = 0; playing && part < std::ssize(playing->parts); ++part)
        if (const std::optional<int> slot = sound_.slotOf(playing->parts[part].patch);
            slot && (part == channel || playing->keyboardRouting))
            instruments.push_back(&sound_.instruments[*slot]);
    return instruments;
}

void IgnoredMidi::needsStudio(std::string_view what)
{
    if (engine_ == EngineKind::Module)
        tell(fmt::format("the Module engine ignores {}; the Studio engine {}plays that", what,
                         audience_.atCommandLine ? "(--engine studio) " : ""));
}

void IgnoredMidi::tell(std::string notice)
{
    if (told_.insert(notice).second)
        waiting_.push_back(std::move(notice));
}

std::vector<std::string> IgnoredMidi::takeNotices()
{
    return std::exchange(waiting_, {});
}

} // namespace timbrel::render
