#pragma once

#include "engine/link/transfer.h"
#include "engine/link/usb/frame_parser.h"
#include "engine/link/usb/receiver.h"

#include <deque>
#include <memory>
#include <set>

namespace timbrel::test {

/// What the hardware would hang on, lose or misread: docs/module/usb-protocol.md, sections 5 to 7.
enum class Hazard : std::uint8_t {
    Derailed,       ///< A frame of the wrong length, size or type.
    OutOfRange,     ///< An index, source, channel or Haas delay.
    SeveralPackets, ///< A write longer than one USB packet.
    MixerOverflow,  ///< More than 1023 bytes wait for it.
    MasterBusy,     ///< A frame came while it selected or committed.
    WordInPlayMode, ///< A patch word of 32768 or more without Stop.
    ReservedWord,
    NotesDuringTransfer, ///< A tone sounded through a long stop, a load or a selection.
    MidiInStopMode,
    BadMidi, ///< Not whole channel messages on channels 1 to 6, or too many.
    AllNotesOff,
    NoProcessor, ///< A note on a channel that the master has no voice for.
    StrayString, ///< A string below its lowest note.
    SlotNeverSaved,
};

/// The Module engine behind a model of the hardware's buffers, busy times and EEPROMs, which is as
/// unforgiving as the protocol says. It starts blank. It has no clock: callers say when bytes come.
class StandInModule {
public:
    /// `slowness` multiplies its busy times.
    explicit StandInModule(double slowness = 1);

    /// The bytes came at some time between the two. The module takes the kindest view of when.
    void receive(std::span<const std::uint8_t> bytes, link::Milliseconds earliest, link::Milliseconds latest);

    /// One write from a host that keeps to its wait exactly.
    void perform(const link::Step& step);
    void perform(const link::Transfer& transfer);
    link::Milliseconds now() const { return now_; }

    /// Off and on: only what the EEPROMs hold survives.
    void restart();

    const std::set<Hazard>& hazards() const { return hazards_; }
    bool isStopped() const { return isStopped_; }
    bool isBetweenFrames() const { return parser_.pendingBytes() == 0; }
    const std::vector<link::Message>& received() const { return received_; }
    module::Module& engine() { return *engine_; }

private:
    void advanceTo(link::Milliseconds time);
    void handle(const link::Message& message);
    void passThroughMixer(std::size_t bytes, link::Milliseconds cost);
    void checkPatchMessage(const link::Message& message);
    void checkMidi(const link::Bytes& bytes);
    void select(int performance, link::Milliseconds masterAtLeast);
    void tripIf(bool condition, Hazard hazard);

    double slowness_;
    std::unique_ptr<module::Module> engine_;
    std::optional<link::Receiver> receiver_;
    link::FrameParser parser_;
    std::vector<link::Message> received_;
    std::set<Hazard> hazards_;

    link::Milliseconds now_{};
    link::Milliseconds masterBusyUntil_{};
    link::Milliseconds mixerBusyUntil_{};
    std::deque<std::pair<link::Milliseconds, std::size_t>> mixerQueue_; ///< When each is taken, and its size.
    bool isStopped_ = false;
    int framesSinceStop_ = 0;
    std::array<std::uint8_t, module::kProcessors> voiceChannels_{};

    std::bitset<module::kSlots> savedSlots_;
    std::optional<module::Storage> committed_;
};

} // namespace timbrel::test
