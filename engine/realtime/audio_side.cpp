#include "engine/realtime/audio_side.h"

#include "engine/realtime/denormals.h"

#include <utility>

namespace timbrel::realtime {
namespace {

constexpr double kStateIntervalSeconds = 0.005;

} // namespace

void AudioSide::render(std::span<const TimedMidi> events, StereoBlock out, Clock::time_point now) noexcept
{
    if (out.size() == 0)
        return;
    const DenormalsOff denormalsOff;
    // The program comes first: its sources were made in the rack that was newest when it was posted.
    Program* newer = rack_ && rack_->isSwitching() ? nullptr : exchange_.programs.take();
    const bool rackIsNew = exchange_.racks.update(rack_);
    takeSettings(rackIsNew);
    takeProgram(newer, rackIsNew);
    if (exchange_.panicWanted.exchange(false)) {
        rack_->panic();
        router_.forgetHeld();
        memory_.forgetKeysAndPedals();
    }
    while (const std::optional<Gesture> gesture = exchange_.gestures.pop())
        rack_->studioEngine().handle(*gesture);

    renderStretches(events, out, now);
    exchange_.monitor.show(out);
    showState(out.size());
}

void AudioSide::reportLoad(double load, double bufferSeconds) noexcept
{
    const float share = overload_.shareToShed(load, bufferSeconds);
    if (share > 0 && rack_ && rack_->engine() == EngineKind::Studio)
        rack_->studioEngine().shed(share);
}

void AudioSide::takeSettings(bool rackIsNew) noexcept
{
    if (exchange_.stage.refresh() || rackIsNew) {
        const Stage& stage = exchange_.stage.value();
        rack_->studioEngine().setStage(stage);
        rack_->reverb().set(stage);
        rack_->master().setVolumeDb(stage.volumeDb);
    }
    if (exchange_.tuning.refresh() || rackIsNew)
        rack_->studioEngine().setTuning(exchange_.tuning.value());
}

void AudioSide::takeProgram(Program* newer, bool rackIsNew) noexcept
{
    if (newer)
        *std::ranges::find(fading_, nullptr) = std::exchange(program_, newer);
    if (program_ && (newer || rackIsNew)) {
        const bool dropsSelection = router_.setRouting(program_->routing ? &*program_->routing : nullptr);
        if (rack_->load(*program_) || rackIsNew)
            handOver();
        else if (dropsSelection && rack_->engine() == EngineKind::Module)
            selectPerformance();
    }
    for (Program*& old : fading_)
        if (old && !rack_->uses(*old))
            exchange_.programs.giveBack(std::exchange(old, nullptr));
}

void AudioSide::selectPerformance() noexcept
{
    const int bank = program_->routing->performanceBank;
    rack_->handle(MidiMessage::control(0, cc::kBankMsb, bank / 128));
    rack_->handle(MidiMessage::control(0, cc::kBankLsb, bank % 128));
    rack_->handle(MidiMessage::program(0, router_.performance()));
}

/// Brings an engine that has just taken over to where the other one was.
void AudioSide::handOver() noexcept
{
    if (program_->routing && !program_->routing->performances.empty())
        selectPerformance();
    router_.forgetHeld();
    // The memory lacks a controller that has been reset since this engine last played.
    for (int channel = 0; program_->routing && channel < kMidiChannelCount; ++channel)
        sendToEngine(MidiMessage::control(channel, cc::kResetControllers, 0));
    memory_.replay([&](MidiMessage message) {
        rack_->modulePlayer().followVolume(message);
        sendToEngine(message);
    });
}

/// Cuts the block at every event: the caller's, the ports' and the song's.
void AudioSide::renderStretches(std::span<const TimedMidi> events, StereoBlock out,
                                Clock::time_point now) noexcept
{
    std::span<const TimedMidi> live = exchange_.inputs.gather(now, out.size(), rack_->rateHz());
    for (std::size_t done = 0; done < out.size();) {
        std::size_t count = out.size() - done;
        for (std::span<const TimedMidi>* list : {&events, &live}) {
            const auto dueAt = [&] { return std::min(list->front().offset, out.size() - 1); };
            for (; !list->empty() && dueAt() <= done; *list = list->subspan(1))
                play(list->front().message, MidiOrigin::Live);
            count = list->empty() ? count : std::min(count, dueAt() - done);
        }
        count = std::min(count, exchange_.song.dispatch(rack_->rateHz(), [&](MidiMessage message) {
            play(message, MidiOrigin::Song);
        }));
        renderStretch(out.part(done, count), now != Clock::time_point{});
        exchange_.song.advance(count);
        done += count;
    }
}

void AudioSide::renderStretch(StereoBlock out, bool isLive) noexcept
{
    if (isLive && rack_->isDormant())
        out.clear();
    else
        rack_->render(out);
    rack_->reverb().process(out);
    exchange_.clip.addTo(out);
    rack_->master().process(out);
}

void AudioSide::play(MidiMessage message, MidiOrigin origin) noexcept
{
    exchange_.monitor.show(message, origin);
    const bool isBareModule = program_ && !program_->routing;
    if (!isBareModule && origin == MidiOrigin::Live && exchange_.inputs.filter().refuses(message))
        return;
    if (!isBareModule && (message.sets(MidiSetting::MasterVolume) || message.sets(MidiSetting::Reset)))
        rack_->master().setMidiVolume(message.sets(MidiSetting::Reset) ? 1 : message.value);
    memory_.follow(message);
    rack_->modulePlayer().followVolume(message);
    sendToEngine(message);
    // An MPE zone or a tuning is announced once, perhaps long before Studio is switched on.
    if (rack_->engine() == EngineKind::Module && (message.isParameterEntry() || message.isSetting()))
        rack_->studioEngine().handle(message);
}

void AudioSide::sendToEngine(MidiMessage message) noexcept
{
    for (const MidiMessage routed : router_.route(message))
        rack_->handle(routed);
}

void AudioSide::showState(std::size_t frames) noexcept
{
    framesSinceShown_ += frames;
    if (static_cast<double>(framesSinceShown_) < kStateIntervalSeconds * rack_->rateHz())
        return;
    framesSinceShown_ = 0;
    rack_->snapshot(state_);
    exchange_.monitor.show(state_, router_.performance());
}

} // namespace timbrel::realtime
