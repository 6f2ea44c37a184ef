#include "tests/module/rig/stand_in_module.h"

#include "engine/link/usb/layout.h"
#include "engine/model/error.h"
#include "tests/module/rig/playing.h"

#include <algorithm>

namespace timbrel::test {

using link::MessageType;
using link::Milliseconds;

StandInModule::StandInModule(double slowness) : slowness_(slowness)
{
    restart();
}

void StandInModule::restart()
{
    const module::Storage before = engine_ ? engine_->storage() : module::Storage{};
    engine_ = std::make_unique<module::Module>(testRom());
    receiver_.emplace(*engine_);
    parser_ = {};
    isStopped_ = false;
    for (int slot = 0; slot < module::kSlots; ++slot)
        engine_->replacePatch(slot, before.patches[slot]);
    if (!committed_)
        return;
    for (int i = 0; i < module::kPerformances; ++i)
        engine_->storePerformance(i, committed_->performances[i]);
    engine_->setBanks(committed_->banks);
    engine_->selectPerformance(0);
    voiceChannels_ = committed_->performances[0].processorChannels;
}

void StandInModule::receive(std::span<const std::uint8_t> bytes, Milliseconds earliest, Milliseconds latest)
{
    for (const std::uint8_t byte : bytes) {
        try {
            if (const std::optional<link::Message> message = parser_.push(byte)) {
                advanceTo(std::clamp(std::max(masterBusyUntil_, mixerBusyUntil_), earliest, latest));
                handle(received_.emplace_back(*message));
            }
        } catch (const Error&) {
            hazards_.insert(Hazard::Derailed);
        }
    }
}

void StandInModule::perform(const link::Step& step)
{
    tripIf(step.bytes.size() > 64, Hazard::SeveralPackets);
    receive(step.bytes, now_, now_);
    advanceTo(now_ + step.wait);
}

void StandInModule::perform(const link::Transfer& transfer)
{
    for (const link::Step& step : transfer)
        perform(step);
}

void StandInModule::advanceTo(Milliseconds time)
{
    const auto frameAt = [](Milliseconds at) {
        return static_cast<std::size_t>(at.count() * module::kRateHz / 1000);
    };
    if (time > now_ && !isStopped_ && engine_->isSounding())
        renderFrames(*engine_, frameAt(time) - frameAt(now_));
    now_ = std::max(now_, time);
}

void StandInModule::handle(const link::Message& message)
{
    tripIf(now_ < masterBusyUntil_, Hazard::MasterBusy);
    const bool isForMaster = message.recipient == link::Recipient::Master;
    if (isForMaster && message.type == MessageType::Midi)
        checkMidi(message.body);
    else if (isForMaster && message.type == MessageType::SelectPerformance)
        select(message.body[0], {});
    else if (isForMaster && message.type == MessageType::Commit)
        select(0, Milliseconds(1000));
    tripIf(receiver_->handle(message) != link::Receiver::Outcome::Done, Hazard::OutOfRange);

    if (isForMaster) {
        if (message.type == MessageType::Commit)
            committed_ = engine_->storage();
    } else if (message.type == MessageType::SavePatch) {
        savedSlots_[message.body[0] % module::kSlots] = true;
        passThroughMixer(3, Milliseconds(440));
    } else if (message.type == MessageType::Stop || message.type == MessageType::Start) {
        isStopped_ = message.type == MessageType::Stop;
        framesSinceStop_ = 0;
        passThroughMixer(3, Milliseconds(0.1));
    } else {
        checkPatchMessage(message);
        passThroughMixer(2 + message.body.size(),
                         Milliseconds(0.02 * static_cast<double>(message.body.size())));
    }
}

void StandInModule::passThroughMixer(std::size_t bytes, Milliseconds cost)
{
    while (!mixerQueue_.empty() && mixerQueue_.front().first <= now_)
        mixerQueue_.pop_front();
    mixerQueue_.emplace_back(std::max(now_, mixerBusyUntil_), bytes);
    mixerBusyUntil_ = mixerQueue_.back().first + cost * slowness_;
    std::size_t waiting = 0;
    for (const auto& queued : mixerQueue_)
        waiting += queued.second;
    if (waiting > 1023) {
        hazards_.insert(Hazard::MixerOverflow);
        mixerQueue_.clear();
    }
}

void StandInModule::checkPatchMessage(const link::Message& message)
{
    tripIf(isStopped_ && ++framesSinceStop_ > 1 && engine_->isSounding(), Hazard::NotesDuringTransfer);
    if (message.type == MessageType::Waveform)
        return;
    for (std::size_t at = link::indexLimitsOf(message.type).size(); at + 1 < message.body.size(); at += 2) {
        const int word = message.body[at] + 256 * message.body[at + 1];
        tripIf(word == 36860 || word == 36861, Hazard::ReservedWord);
        tripIf(word >= 32768 && !isStopped_, Hazard::WordInPlayMode);
    }
    const module::PatchWords& patch = engine_->patchOf(0);
    int highestSource = std::max(patch.waveSet.intensitySource, patch.waveSet.secondSource);
    for (const module::EnvelopeWords& envelope : patch.envelopes)
        highestSource = std::max<int>(highestSource, envelope.gainSource);
    for (const module::LfoWords& lfo : patch.lfos)
        highestSource = std::max<int>({highestSource, lfo.depthSource, lfo.rateSource});
    tripIf(highestSource > module::kVelocity, Hazard::OutOfRange);
    for (const module::SectionWords& section : patch.sections)
        tripIf(section.source > module::kLastString, Hazard::OutOfRange);
}

void StandInModule::checkMidi(const link::Bytes& bytes)
{
    tripIf(isStopped_, Hazard::MidiInStopMode);
    tripIf(bytes.size() > 203, Hazard::BadMidi);
    link::MidiParser parser;
    std::size_t understood = 0;
    for (const std::uint8_t byte : bytes) {
        const std::optional<MidiMessage> midi = parser.push(byte);
        if (!midi)
            continue;
        understood += midi->size();
        tripIf(midi->channel() >= module::kChannels || midi->kind() == MidiKind::ProgramChange,
               Hazard::BadMidi);
        tripIf(midi->isControl(cc::kAllSoundOff) || midi->isControl(cc::kAllNotesOff), Hazard::AllNotesOff);
        if (!midi->isNoteOn())
            continue;
        tripIf(midi->data1 < module::kLowestNote || midi->data1 > module::kHighestNote, Hazard::BadMidi);
        const auto processor =
            static_cast<int>(std::ranges::find(voiceChannels_, midi->channel()) - voiceChannels_.begin());
        tripIf(processor == module::kProcessors, Hazard::NoProcessor);
        tripIf(engine_->patchOf(processor % module::kProcessors).isString() &&
                   midi->data1 < module::kLowestStringNote,
               Hazard::StrayString);
    }
    tripIf(understood != bytes.size(), Hazard::BadMidi);
}

void StandInModule::select(int performance, Milliseconds masterAtLeast)
{
    const module::PerformanceBytes& bytes =
        engine_->storage().performances[performance % module::kPerformances];
    tripIf(engine_->isSounding(), Hazard::NotesDuringTransfer);
    tripIf(bytes.haas < 1 || bytes.haas > module::kLongestHaas, Hazard::OutOfRange);
    std::set<int> slots;
    for (const int channel : bytes.processorChannels) {
        tripIf(channel >= module::kChannels, Hazard::OutOfRange);
        slots.insert(bytes.parts[channel % module::kChannels].slot);
    }
    for (const int slot : slots)
        tripIf(slot >= module::kSlots || !savedSlots_[slot], Hazard::SlotNeverSaved);
    // The master builds its voice table only once its EEPROM says that it has been written.
    if (committed_)
        voiceChannels_ = bytes.processorChannels;
    const Milliseconds loading(310.0 * static_cast<double>(slots.size()) + 60);
    passThroughMixer(3, loading);
    masterBusyUntil_ = now_ + std::max(loading, masterAtLeast) * slowness_;
}

void StandInModule::tripIf(bool condition, Hazard hazard)
{
    if (condition)
        hazards_.insert(hazard);
}

} // namespace timbrel::test
