#pragma once

#include "engine/files/library_file.h"
#include "engine/model/held_keys.h"
#include "engine/model/studio/studio_parameters.h"
#include "engine/realtime/synth.h"
#include "engine/studio/sources/partials/starts.h"
#include "engine/studio/sources/registry.h"

#include <random>

namespace timbrel::test {

/// Does anything that a player and the editor can do to a Synth, at random but the same for one seed.
class RandomPlayer {
public:
    static constexpr double kLongestReleaseMs = 300;

    RandomPlayer(realtime::Synth& synth, unsigned seed) : synth_(synth), random_(seed) { chooseSound(); }

    int below(std::size_t count) { return static_cast<int>(random_() % count); }

    void act()
    {
        const int dice = below(100);
        if (dice < 80)
            sendMidi();
        else if (dice < 94)
            edit();
        else if (dice < 96)
            changeStage();
        else if (dice < 98)
            chooseSound();
        else
            load(below(2) == 0 ? EngineKind::Module : EngineKind::Studio);
    }

    /// More than any queue holds.
    void flood()
    {
        for (int i = 0; i < 4000; ++i)
            sendMidi();
    }

    void edit()
    {
        Instrument& instrument = pick(sound_.instruments);
        Patch& patch = instrument.patch;
        change(patch);
        change(pick(patch.sections));
        change(pick(patch.envelopes));
        change(pick(pick(patch.envelopes).segments));
        change(pick(patch.lfos));
        pick(pick(instrument.waveSet.waveforms)) = static_cast<float>(valueOf(kHarmonicLevelSpec));
        pick(instrument.bodyFilter.gainsDb) = valueOf(kBandGainSpec);
        const SourceSpec& source = *findSource(studio::sourceCatalog(), patch.source);
        if (!source.parameters.empty()) {
            const ParamSpec& spec = pick(source.parameters);
            setSourceValue(patch, spec, valueOf(spec));
        }
        editStudioSettings(patch, source);
        const std::vector<StudioParameter> targets = modTargetsOf(patch, source);
        patch.modulation.resize(4, {.target = "voicePan"});
        pick(patch.modulation) = {static_cast<ModSource>(below(kModSourceCount)),
                                  {},
                                  16,
                                  below(201) / 100.0 - 1,
                                  pick(targets).key};
        load(engine_);
    }

    /// Only the keys and pedals that are down, as a player would: no all-notes-off.
    void letGo()
    {
        for (std::size_t port = 0; port < held_.size(); ++port)
            held_[port].releaseAll([&](MidiMessage message) { portOf(port).push({message}); });
    }

private:
    realtime::LiveInput& portOf(std::size_t port)
    {
        return synth_.port(realtime::Synth::kPortCount - 1 - port);
    }

    template <typename Items>
    auto pick(Items& items) -> decltype(items[0])
    {
        return items[below(items.size())];
    }

    double valueOf(const ParamSpec& spec)
    {
        const int dice = below(8);
        return dice == 0   ? spec.limits().low
               : dice == 1 ? spec.limits().high
                           : spec.constrain(spec.valueAt(below(1001) / 1000.0));
    }

    template <typename Owner>
    void change(Owner& owner)
    {
        const auto table = parametersOf<Owner>();
        const Parameter<Owner>& parameter = pick(table);
        parameter.set(owner, valueOf(parameter.spec));
    }

    void editStudioSettings(Patch& patch, const SourceSpec& source)
    {
        if (const int dice = below(8); dice < 2 && patch.effects.size() < kMaxEffects)
            addEffect(patch, pick(kEffectTypes));
        else if (dice == 2 && !patch.effects.empty())
            removeEffect(patch, below(patch.effects.size()));
        else if (dice == 3 && !patch.effects.empty())
            std::swap(patch.effects.front(), pick(patch.effects));
        change(patch.unison);
        change(patch.filter);
        const std::vector<StudioParameter> parameters = studioParametersOf(patch, source);
        for (int count = 0; count < 4; ++count)
            if (const StudioParameter& parameter = pick(parameters);
                parameter.home != StudioParameter::Home::Source)
                parameter.set(patch, valueOf(*parameter.spec));
    }

    /// A tail of minutes is allowed too, but a test cannot wait for it.
    static void shortenTails(Patch& patch)
    {
        for (Effect& effect : patch.effects)
            if (effect.type == EffectType::Delay) {
                effect.values[DelayParam::Time] = std::min(effect.values[DelayParam::Time], 100.0);
                effect.values[DelayParam::Feedback] = std::min(effect.values[DelayParam::Feedback], 0.4);
                effect.values[DelayParam::Sync] = 0;
            } else if (effect.type == EffectType::Reverb) {
                effect.values[ReverbParam::Decay] = std::min(effect.values[ReverbParam::Decay], 0.5);
            }
        for (ModRoute& route : patch.modulation)
            if (route.target.starts_with("delay") || route.target.starts_with("reverb"))
                route = {isBipolar(route.source) ? ModSource::ModWheel : route.source,
                         {},
                         16,
                         -std::abs(route.depth),
                         route.target};
    }

    void sendMidi()
    {
        constexpr std::array controllers{0,  1,  2,  4,  6,  7,   10,  11,  32, 64,
                                         64, 64, 66, 66, 74, 100, 101, 121, 123};
        const int channel = below(3) == 0 ? below(kMidiChannelCount) : below(2);
        const int key = below(4) == 0 ? below(kMidiKeyCount) : 55 + below(12);
        const int dice = below(20);
        const MidiMessage message =
            dice < 7    ? MidiMessage::noteOn(channel, key, 1 + below(127))
            : dice < 13 ? MidiMessage::noteOff(channel, key)
            : dice < 16
                ? MidiMessage::control(channel, pick(controllers), below(2) == 0 ? below(8) : below(128))
            : dice < 17 ? MidiMessage::control(channel, below(128), below(128))
            : dice < 18 ? MidiMessage::bend(channel, below(16384))
            : dice < 19 ? MidiMessage::make(MidiKind::ChannelPressure, channel, below(128))
                        : MidiMessage::program(channel, below(20));
        const int port = below(held_.size());
        held_[port].follow(message);
        portOf(port).push({message});
    }

    void changeStage()
    {
        change(stage_);
        stage_.reverbDecaySeconds = std::min(stage_.reverbDecaySeconds, 1.0);
        stage_.volumeDb = std::max(stage_.volumeDb, -12.0);
        synth_.setStage(stage_);
    }

    void chooseSound()
    {
        const SourceCatalog sources = studio::sourceCatalog();
        const std::string_view source = pick(sources).key;
        std::vector<const Patch*> ofThatSource;
        for (const Patch& each : library_.patches)
            if (each.source == source)
                ofThatSource.push_back(&each);
        const Instrument instrument =
            ofThatSource.empty()
                ? studio::partials::startingInstrument("String", studio::partials::Start::String)
                : instrumentOf(library_, *pick(ofThatSource));
        sound_ = below(3) == 0 ? soundOf(library_, pick(library_.patchSets), below(8)) : soundOf(instrument);
        load(engine_);
    }

    void load(EngineKind engine)
    {
        engine_ = engine;
        // An endless release is allowed, but is not a stuck note.
        for (Instrument& instrument : sound_.instruments) {
            Section& release = instrument.patch.sections[SectionId::Release];
            release = {std::clamp(release.lengthMs, 1.0, kLongestReleaseMs), 0, 0, release.transient,
                       release.loopTransient};
            shortenTails(instrument.patch);
        }
        synth_.setSound(sound_, reasonsForStudio(sound_).empty() ? engine : EngineKind::Studio);
    }

    realtime::Synth& synth_;
    std::mt19937 random_;
    const Library& library_ = files::factoryLibrary();
    Sound sound_;
    EngineKind engine_ = EngineKind::Module;
    Stage stage_;
    /// On the last ports, which real devices take last.
    std::array<HeldKeys, 2> held_;
};

} // namespace timbrel::test
