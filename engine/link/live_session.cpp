#include "engine/link/live_session.h"

#include "engine/link/usb/messages.h"
#include "engine/module/envelope_step.h"

#include <algorithm>
#include <set>
#include <utility>

namespace timbrel::link {
namespace {

/// With more differences than this, a whole patch is quicker than single edits.
constexpr std::size_t kMostSingleEdits = 8;

Milliseconds timeToSilence(const module::PatchWords& patch)
{
    int ticks = 0;
    for (int note = module::kLowestNote; note <= module::kHighestNote; ++note)
        ticks = std::max(ticks,
                         module::scaledLength(patch.sections[module::kRelease], note - patch.header.split));
    return Milliseconds(ticks * module::kFastTickMs + 50);
}

} // namespace

LiveSession::LiveSession(const std::optional<module::Storage>& stored, const Pacing& pacing)
    : stored_(stored), pacing_(pacing)
{
}

void LiveSession::load(const module::PatchWords& patch)
{
    askForSilence();
    patch_ = patch;
    wanted_ = patchMessages(patch);
    sent_.clear();
    followPatches();
}

void LiveSession::edit(const module::PatchWords& patch)
{
    if (!patch_)
        return load(patch);
    patch_ = patch;
    wanted_ = patchMessages(patch);
    followPatches();
}

void LiveSession::select(int performance)
{
    if (!stored_ || performance < 0 || performance >= module::kPerformances)
        return;
    askForSilence();
    performance_ = performance;
    selectionPending_ = true;
    patch_.reset();
    wanted_.clear();
    sent_.clear();
    followPatches();
}

void LiveSession::forward(MidiMessage message)
{
    const bool startsSomething =
        message.isNoteOn() || (message.isControl(cc::kSustain) && message.data2 >= 64);
    if (startsSomething && (needsSilence_ || !steps_.empty()))
        return;
    // A live patch is on every processor, but the selected performance still says on which channels.
    if (patch_ && stored_ && message.channel() == 0)
        message = message.onChannel(std::ranges::min(stored_->performances[performance_].processorChannels));
    midi_.push(message);
}

void LiveSession::finish()
{
    askForSilence();
}

std::optional<Step> LiveSession::next(Milliseconds now)
{
    if (steps_.empty()) {
        const bool isSilent = midi_.isEmpty() && now >= silentAt_ && !midi_.isHolding();
        if (isSilent && (needsSilence_ || editsPending() > kMostSingleEdits))
            queueLoad();
    }
    if (!steps_.empty()) {
        Step step = std::move(steps_.front());
        steps_.pop_front();
        return step;
    }
    // Queued notes go before an edit, since they were checked against the patch as it is.
    if (midi_.isEmpty())
        return !needsSilence_ && now >= nextEditAt_ && sent_ != wanted_ ? std::optional(takeEdit(now))
                                                                        : std::nullopt;
    Bytes packet = midi_.takePacket();
    // Controllers alone start no sound, and must not put off a load for as long as a wheel moves.
    for (std::size_t at = 0; at < packet.size(); at += 3)
        if (const MidiMessage sent{packet[at], packet[at + 1], packet[at + 2]};
            sent.isNoteOff() || sent.isControl(cc::kSustain))
            silentAt_ = now + longestRelease_;
    return Step{frameOf(midiMessage(std::move(packet))), pacing_.frame};
}

void LiveSession::askForSilence()
{
    midi_.releaseAll();
    needsSilence_ = true;
}

void LiveSession::queueLoad()
{
    if (std::exchange(selectionPending_, false)) {
        const module::PerformanceBytes& performance = stored_->performances[performance_];
        std::set<int> slots;
        for (const int channel : performance.processorChannels)
            slots.insert(performance.parts[channel].slot);
        steps_.push_back({frameOf(selectMessage(performance_)),
                          pacing_.slotRead * (static_cast<double>(slots.size()) + 0.25)});
    }
    if (sent_ != wanted_)
        std::ranges::move(sendPatch(*patch_, pacing_), std::back_inserter(steps_));
    sent_ = wanted_;
    needsSilence_ = false;
    longestRelease_ = {};
    followPatches();
}

Step LiveSession::takeEdit(Milliseconds now)
{
    while (sent_[nextEdit_] == wanted_[nextEdit_])
        nextEdit_ = (nextEdit_ + 1) % wanted_.size();
    sent_[nextEdit_] = wanted_[nextEdit_];
    nextEditAt_ = now + pacing_.edit;
    followPatches();
    const Message& message = sent_[std::exchange(nextEdit_, (nextEdit_ + 1) % wanted_.size())];
    return {editBytes(message), pacing_.frame};
}

void LiveSession::followPatches()
{
    mayHoldString_ = patch_ && (patch_->isString() || (mayHoldString_ && sent_ != wanted_));
    MidiGuard::LowestNotes lowestNotes;
    const module::PerformanceBytes performance =
        stored_ ? stored_->performances[performance_] : module::PerformanceBytes{};
    for (const int channel : performance.processorChannels) {
        if (!patch_ && !stored_)
            break;
        const module::PatchWords& patch =
            patch_ ? *patch_ : stored_->patches[performance.parts[channel].slot];
        lowestNotes[channel] =
            patch.isString() || mayHoldString_ ? module::kLowestStringNote : module::kLowestNote; // F12
        longestRelease_ = std::max(longestRelease_, timeToSilence(patch));
    }
    midi_.setLowestNotes(lowestNotes);
}

std::size_t LiveSession::editsPending() const
{
    std::size_t count = 0;
    for (std::size_t i = 0; i < sent_.size(); ++i)
        count += sent_[i] != wanted_[i] ? 1 : 0;
    return count;
}

} // namespace timbrel::link
