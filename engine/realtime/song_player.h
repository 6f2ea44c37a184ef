#pragma once

#include "engine/model/held_keys.h"
#include "engine/model/song.h"
#include "engine/realtime/queues/mailbox.h"

#include <cmath>
#include <limits>
#include <utility>

namespace timbrel::realtime {

/// The nearest frame. A time that lies halfway goes up, also when it was computed a hair short.
inline std::int64_t frameAt(double seconds, double rateHz)
{
    return static_cast<std::int64_t>(std::floor(seconds * rateHz + 0.500001));
}

/// Plays a Song on the audio thread, each message on its own frame.
class SongPlayer {
public:
    /// Control thread.
    void play(Song song, bool loop)
    {
        post(std::make_unique<Request>(Request{std::move(song), loop, ++posted_}));
    }
    void stop() { post(std::make_unique<Request>(Request{{}, false, ++posted_})); }
    void collect() { requests_.collect(); }

    /// Control thread. Nothing once the song has ended.
    std::optional<double> seconds() const
    {
        return finished_.load() == posted_ || stopped_ ? std::nullopt : std::optional(seconds_.load());
    }

    /// Audio thread. Sends what is due now, and returns how many frames pass before anything else is.
    template <typename Send>
    std::size_t dispatch(double rateHz, const Send& send) noexcept
    {
        if (requests_.update(request_)) {
            rewind(send);
            restoreControllers(send);
            playing_ = true;
        }
        if (rateHz != rateHz_) {
            frame_ = frameAt(static_cast<double>(frame_) / rateHz_, rateHz);
            rateHz_ = rateHz;
        }
        while (playing_) {
            const Song& song = request_->song;
            const bool atEnd = next_ == song.events.size();
            const std::int64_t due = frameAt(atEnd ? song.seconds : song.events[next_].seconds, rateHz);
            if (due > frame_)
                return static_cast<std::size_t>(due - frame_);
            if (atEnd) {
                playing_ = request_->loop && due > 0;
                rewind(send);
                if (playing_)
                    restoreControllers(send);
                else
                    finished_.store(request_->serial);
            } else {
                const MidiMessage message = song.events[next_++].message;
                held_.follow(message);
                if (message.kind() == MidiKind::ControlChange || message.kind() == MidiKind::PitchBend)
                    controlledChannels_.set(message.channel());
                hasSetTempo_ = hasSetTempo_ || message.sets(MidiSetting::Tempo);
                needsReset_ = needsReset_ || (message.isSetting() && !message.sets(MidiSetting::Tempo)) ||
                              message.isParameterEntry() || message.isControl(cc::kMonoMode);
                send(message);
            }
        }
        return std::numeric_limits<std::size_t>::max();
    }

    /// Audio thread.
    void advance(std::size_t frames) noexcept
    {
        frame_ += playing_ ? static_cast<std::int64_t>(frames) : 0;
        seconds_.store(static_cast<double>(frame_) / rateHz_, std::memory_order_relaxed);
    }

private:
    struct Request {
        Song song;
        bool loop;
        unsigned serial;
    };

    void post(std::unique_ptr<Request> request)
    {
        stopped_ = request->song.events.empty() && request->song.seconds == 0;
        requests_.post(std::move(request));
    }

    template <typename Send>
    void rewind(const Send& send) noexcept
    {
        held_.releaseAll(send);
        next_ = 0;
        frame_ = 0;
    }

    /// Or a song that fades out would leave the keyboard, and its own next round, silent or bent.
    template <typename Send>
    void restoreControllers(const Send& send) noexcept
    {
        constexpr std::pair<int, int> atRest[] = {
            {cc::kModWheel, 0},   {cc::kVolume, 127},  {cc::kPan, 64},  {cc::kExpression, 127},
            {cc::kPortamento, 0}, {cc::kSoftPedal, 0}, {cc::kLegato, 0}};
        if (std::exchange(hasSetTempo_, false))
            send(MidiMessage::setting(MidiSetting::Tempo, 0));
        if (std::exchange(needsReset_, false))
            send(MidiMessage::reset());
        for (int channel = 0; channel < kMidiChannelCount; ++channel) {
            if (!controlledChannels_[channel])
                continue;
            send(MidiMessage::bend(channel, kBendCentre));
            for (const auto& [controller, value] : atRest)
                send(MidiMessage::control(channel, controller, value));
        }
        controlledChannels_.reset();
    }

    Mailbox<Request> requests_;
    unsigned posted_ = 0;
    bool stopped_ = true;
    std::atomic<unsigned> finished_ = 0;
    std::atomic<double> seconds_ = 0;

    Request* request_ = nullptr;
    bool playing_ = false;
    std::size_t next_ = 0;
    std::int64_t frame_ = 0;
    double rateHz_ = 1;
    HeldKeys held_;
    std::bitset<kMidiChannelCount> controlledChannels_;
    bool hasSetTempo_ = false;
    bool needsReset_ = false; ///< The song has changed a tuning, a mode or the like.
};

} // namespace timbrel::realtime
