#include "engine/realtime/audio_side.h"

#include "engine/realtime/denormals.h"

#include <utility>

namespace timbrel::realtime {
namespace {

constexpr double kStateIntervalSeconds = 0.005;

} // namespace

void AudioSide::render(StereoBlock out, Clock::time_point now) noexcept
{
    if (out.size() == 0)
        return;
    const DenormalsOff denormalsOff;
    const bool rackIsNew = exchange_.racks.update(rack_);
    takeSettings(rackIsNew);
    takeProgram(rackIsNew);
    if (exchange_.panicWanted.exchange(false)) {
        rack_->panic();
        router_.forgetHeld();
        memory_.forgetKeysAndPedals();
    }
    while (const std::optional<Gesture> gesture = exchange_.gestures.pop())
        rack_->studioEngine().handle(*gesture);

    renderEngines(out, now);
    rack_->reverb().process(out);
    exchange_.clip.addTo(out);
    rack_->master().process(out);
    exchange_.monitor.show(out);
    showState(out.size());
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

void AudioSide::takeProgram(bool rackIsNew) noexcept
{
    Program* newer = rack_->isSwitching() ? nullptr : exchange_.programs.take();
    if (newer)
        *std::ranges::find(fading_, nullptr) = std::exchange(program_, newer);
    if (program_ && (newer || rackIsNew)) {
        router_.setRouting(program_->routing ? &*program_->routing : nullptr);
        if (rack_->load(*program_) || rackIsNew)
            handOver();
    }
    for (Program*& old : fading_)
        if (old && !rack_->uses(*old))
            exchange_.programs.giveBack(std::exchange(old, nullptr));
}

/// Brings an engine that has just taken over to where the other one was.
void AudioSide::handOver() noexcept
{
    if (program_->routing && !program_->routing->performances.empty()) {
        const int bank = program_->routing->performanceBank;
        rack_->handle(MidiMessage::control(0, cc::kBankMsb, bank / 128));
        rack_->handle(MidiMessage::control(0, cc::kBankLsb, bank % 128));
        rack_->handle(MidiMessage::program(0, router_.performance()));
    }
    router_.forgetHeld();
    memory_.replay([&](MidiMessage message) { sendToEngine(message); });
}

void AudioSide::renderEngines(StereoBlock out, Clock::time_point now) noexcept
{
    std::span<const LiveInputs::Event> live = exchange_.inputs.gather(now, out.size(), rack_->rateHz());
    for (std::size_t done = 0; done < out.size();) {
        for (; !live.empty() && live.front().offset <= done; live = live.subspan(1))
            play(live.front().message, MidiOrigin::Live);
        const std::size_t untilSong = exchange_.song.dispatch(
            rack_->rateHz(), [&](MidiMessage message) { play(message, MidiOrigin::Song); });
        const std::size_t count =
            std::min(untilSong, (live.empty() ? out.size() : live.front().offset) - done);
        if (now != Clock::time_point{} && rack_->isDormant())
            out.part(done, count).clear();
        else
            rack_->render(out.part(done, count));
        exchange_.song.advance(count);
        done += count;
    }
}

void AudioSide::play(MidiMessage message, MidiOrigin origin) noexcept
{
    exchange_.monitor.show(message, origin);
    memory_.follow(message);
    sendToEngine(message);
    // An MPE controller announces its zone once, perhaps long before Studio is switched on.
    if (rack_->engine() == EngineKind::Module && isParameterEntry(message))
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
