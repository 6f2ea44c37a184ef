#include "engine/realtime/synth.h"

#include "engine/link/setup_stream.h"
#include "engine/realtime/audio_side.h"

#include <deque>
#include <mutex>
#include <utility>

namespace timbrel::realtime {

static_assert(Synth::kPortCount == LiveInputs::kPortCount);

struct Synth::State {
    /// What a Rack is made from.
    struct Recipe {
        double rateHz = 0;
        std::shared_ptr<const module::Rom> rom;
        std::optional<std::vector<std::uint8_t>> usbSetup;
        std::string usbSetupName;
    };

    /// Call with rackMutex held. If it throws, nothing has changed.
    std::vector<std::string> postRack(Recipe wanted)
    {
        auto rack = std::make_unique<Rack>(wanted.rateHz, wanted.rom);
        std::vector<std::string> warnings;
        if (wanted.usbSetup)
            warnings = link::feedSetupStream(*wanted.usbSetup, wanted.usbSetupName,
                                             rack->modulePlayer().emulation());
        newestStudio = &rack->studioEngine();
        newestStudio->provide(needs);
        exchange.racks.post(std::move(rack));
        rateHz = wanted.rateHz;
        recipe = std::move(wanted);
        return warnings;
    }

    /// A gesture may be a release, so one that does not fit waits here. Only the last of its kind matters.
    void sendWaitingGestures()
    {
        while (!waitingGestures.empty() && exchange.gestures.push(waitingGestures.front()))
            waitingGestures.pop_front();
    }

    Exchange exchange;
    AudioSide audio{exchange};
    std::deque<Gesture> waitingGestures;
    std::atomic<double> rateHz = 0;
    std::mutex rackMutex; ///< Between the control thread and a device's. The audio thread never takes it.
    Recipe recipe;
    studio::StudioEngine* newestStudio = nullptr; ///< It lives until a newer rack is posted.
    /// The effects of the newest sound, and the sources of all: a new rack may yet meet an older one.
    studio::Needs needs;
};

Synth::Synth(double rateHz) : state_(std::make_unique<State>())
{
    setRate(rateHz);
}

Synth::~Synth() = default;

void Synth::setSound(const Sound& sound, EngineKind engine)
{
    auto program = std::make_unique<Program>(sound, engine);
    if (program->prepared) {
        const std::lock_guard lock(state_->rackMutex);
        state_->needs.effectUnits = program->prepared->needs.effectUnits;
        state_->needs.includeSources(program->prepared->needs);
        state_->newestStudio->provide(state_->needs);
    }
    state_->exchange.programs.post(std::move(program));
}

std::vector<std::string> Synth::setUsbSetup(std::vector<std::uint8_t> stream, const std::string& name)
{
    const std::lock_guard lock(state_->rackMutex);
    auto warnings = state_->postRack({state_->rateHz, state_->recipe.rom, std::move(stream), name});
    state_->exchange.programs.post(std::make_unique<Program>());
    return warnings;
}

void Synth::setRom(std::shared_ptr<const module::Rom> rom)
{
    const std::lock_guard lock(state_->rackMutex);
    State::Recipe recipe = state_->recipe;
    recipe.rom = std::move(rom);
    if (recipe.rom != state_->recipe.rom)
        state_->postRack(std::move(recipe));
}

void Synth::setRate(double rateHz)
{
    const std::lock_guard lock(state_->rackMutex);
    State::Recipe recipe = state_->recipe;
    if (std::exchange(recipe.rateHz, rateHz) != rateHz)
        state_->postRack(std::move(recipe));
}

double Synth::rateHz() const
{
    return state_->rateHz;
}

void Synth::setStage(const Stage& stage)
{
    state_->exchange.stage.publish(stage);
}

void Synth::setTuning(const Tuning& tuning)
{
    state_->exchange.tuning.publish(tuning);
}

void Synth::setInputFilter(const InputFilter& filter)
{
    state_->exchange.inputs.setFilter(filter);
}

void Synth::send(MidiMessage message)
{
    state_->exchange.inputs.screen().push({message});
}

void Synth::send(Gesture gesture)
{
    std::erase_if(state_->waitingGestures, [&](const Gesture& older) {
        return older.kind == gesture.kind && older.index == gesture.index;
    });
    state_->waitingGestures.push_back(gesture);
    state_->sendWaitingGestures();
}

void Synth::panic()
{
    stopClip();
    state_->exchange.panicWanted = true;
}

LiveInput& Synth::port(std::size_t index)
{
    return state_->exchange.inputs.port(index);
}

void Synth::playSong(Song song, bool loop)
{
    state_->exchange.song.play(std::move(song), loop);
}

void Synth::stopSong()
{
    state_->exchange.song.stop();
}

std::optional<double> Synth::songSeconds() const
{
    return state_->exchange.song.seconds();
}

void Synth::playClip(std::vector<float> samples)
{
    state_->exchange.clip.play(std::move(samples));
}

void Synth::stopClip()
{
    playClip({});
}

Report Synth::poll()
{
    Exchange& exchange = state_->exchange;
    if (const std::unique_lock lock(state_->rackMutex, std::try_to_lock); lock)
        exchange.racks.collect();
    exchange.programs.collect();
    exchange.song.collect();
    exchange.clip.collect();
    state_->sendWaitingGestures();
    return exchange.monitor.poll();
}

Monitor& Synth::monitor()
{
    return state_->exchange.monitor;
}

void Synth::render(StereoBlock out, Clock::time_point now) noexcept
{
    state_->audio.render({}, out, now);
}

void Synth::render(std::span<const TimedMidi> events, StereoBlock out) noexcept
{
    state_->audio.render(events, out, {});
}

void Synth::reportLoad(double load, double bufferSeconds) noexcept
{
    state_->audio.reportLoad(load, bufferSeconds);
}

int Synth::latencyFrames() const noexcept
{
    return state_->audio.latencyFrames();
}

bool Synth::voicesAreSilent() const noexcept
{
    return state_->audio.voicesAreSilent();
}

bool Synth::hasMutedNonFinite() const noexcept
{
    return state_->audio.hasMutedNonFinite();
}

} // namespace timbrel::realtime
