#pragma once

#include "engine/link/midi_guard.h"
#include "engine/link/transfer.h"

namespace timbrel::link {

/// Decides what goes to the hardware next while it follows the editor. It knows no port and no clock.
/// One thread at a time may use it.
class LiveSession {
public:
    /// `stored` is what the module was last sent, if that is known. The first load then selects its first
    /// performance, to be sure of the channels. An unknown module is taken to play on channel 1.
    LiveSession(const std::optional<module::Storage>& stored, const Pacing& pacing);

    /// Ends the notes, waits for their release, and sends the whole patch. MIDI on channel 1 plays it.
    void load(const module::PatchWords& patch);

    /// Sends only what differs, under held notes. Edits that come faster than the module takes them merge.
    void edit(const module::PatchWords& patch);

    /// Like load(), for one of the stored performances. It does nothing if those are not known.
    void select(int performance);

    /// Notes that start while a patch or performance is being loaded are dropped.
    void forward(MidiMessage message);

    /// Ends the notes. Once isIdle(), the module is silent and the port can be closed.
    void finish();

    /// What to write now, if anything. `now` may count from any start. Ask again after the step's wait.
    std::optional<Step> next(Milliseconds now);

    bool isIdle() const { return !needsSilence_ && steps_.empty() && midi_.isEmpty() && sent_ == wanted_; }

private:
    void askForSilence();
    void queueLoad();
    Step takeEdit(Milliseconds now);
    void followPatches();
    std::size_t editsPending() const;

    std::optional<module::Storage> stored_;
    Pacing pacing_;
    int performance_ = 0;
    bool selectionPending_ = stored_.has_value();
    std::optional<module::PatchWords> patch_; ///< Nothing while the stored patches play.

    bool mayHoldString_ = false; ///< Also while the edit that takes the string away is still to go.
    std::vector<Message> wanted_;
    std::vector<Message> sent_;
    std::size_t nextEdit_ = 0; ///< The search goes round, so that one busy knob holds up no other edit.
    Milliseconds nextEditAt_ = Milliseconds::min();

    MidiGuard midi_;
    bool needsSilence_ = false;
    Milliseconds longestRelease_{};
    Milliseconds silentAt_ = Milliseconds::min();
    std::deque<Step> steps_;
};

} // namespace timbrel::link
