#pragma once

#include "engine/model/stereo_block.h"
#include "engine/model/telemetry.h"
#include "engine/realtime/queues/latest.h"
#include "engine/realtime/queues/midi_queue.h"

namespace timbrel::realtime {

/// What has happened since the last one. The spans are valid until the next.
struct Report {
    EngineState engine;
    int performance = 0; ///< The one that is selected, also by a program change.
    float peakLeft = 0;
    float peakRight = 0;
    std::span<const StereoFrame> newFrames;
    /// Everything that was played, live or by the song, before any routing.
    std::span<const MidiMessage> newMidi;
    std::span<const MidiMessage> newLiveMidi; ///< The same without the song's.
};

/// Valid until MIDI is next taken.
struct PlayedMidi {
    std::span<const MidiMessage> all;
    std::span<const MidiMessage> live;
};

enum class MidiOrigin : std::uint8_t { Live, Song };

/// The way back from the audio thread to the displays and the recorder.
class Monitor {
public:
    /// Audio thread.
    void show(MidiMessage message, MidiOrigin origin) noexcept;
    void show(StereoBlock block) noexcept;
    void show(const EngineState& state, int performance) noexcept;

    /// Control thread.
    Report poll();
    PlayedMidi takeMidi(); ///< Part of poll(), for a caller that cannot wait for the display.

    /// Any thread but the audio thread. Sleeps until MIDI has been played or wake() called since it returned
    /// `heard`, which starts at 0.
    int waitForNews(int heard) const;
    /// Any thread. It takes no lock and does not wait.
    void wake() noexcept;

    /// The recorder's thread. While the tape runs, every frame is kept for readTape().
    void startTape();
    void stopTape() { taping_.store(false); }
    std::span<const StereoFrame> readTape(std::span<StereoFrame> room) { return tape_.popSome(room); }
    /// Frames that did not fit because the tape was not read for seconds.
    std::size_t lostTapeFrames() const { return lostTapeFrames_.load(); }

private:
    static constexpr std::size_t kScopeFrames = std::size_t{1} << 14;
    static constexpr std::size_t kTapeFrames = std::size_t{1} << 18;

    SpscQueue<StereoFrame> scope_{kScopeFrames};
    SpscQueue<StereoFrame> tape_{kTapeFrames};
    MidiQueue midi_{4096};
    MidiQueue liveMidi_{4096};
    Latest<EngineState> state_;
    std::atomic<int> wakes_ = 0;
    bool hasNewMidi_ = false;
    std::atomic<int> performance_ = 0;
    std::atomic<bool> taping_ = false;
    std::atomic<std::size_t> lostTapeFrames_ = 0;
    std::vector<StereoFrame> polledFrames_ = std::vector<StereoFrame>(kScopeFrames);
    std::vector<MidiMessage> polledMidi_;
    std::vector<MidiMessage> polledLiveMidi_;
};

} // namespace timbrel::realtime
