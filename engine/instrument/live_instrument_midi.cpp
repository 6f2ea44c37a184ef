// What MIDI does to the instrument, beyond what it does in the Synth.

#include "engine/instrument/live_instrument.h"

#include <fmt/format.h>

#include <algorithm>

namespace timbrel::instrument {
namespace {

/// A plug-in with no window is never polled.
void keepForDisplays(std::vector<MidiMessage>& kept, std::span<const MidiMessage> messages)
{
    constexpr std::size_t kMostKept = 8192;
    if (kept.size() > kMostKept)
        kept.clear();
    kept.insert(kept.end(), messages.begin(), messages.end());
}

} // namespace

void LiveInstrument::follow(const realtime::PlayedMidi& played)
{
    keepForDisplays(midi_, played.all);
    keepForDisplays(liveMidi_, played.live);
    if (setup_.usbStream)
        return;
    const auto isLearned = [&](MidiMessage message) {
        return std::ranges::any_of(learned_,
                                   [&](const auto& entry) { return message.isControl(entry.second); });
    };
    for (const MidiMessage message : played.all) {
        if (follower_ && !songHasOwnSounds_ && !filter_.refuses(message))
            follower_->forward(message);
        if (!isLearned(message) && !filter_.refuses(message))
            ignored_.follow(message);
    }
    for (const MidiMessage message : played.live)
        if (!moveLearned(message))
            followProgram(message);
    try {
        sendChanges();
    } catch (const std::runtime_error& error) {
        ignored_.tell(error.what());
    }
}

void LiveInstrument::followProgram(MidiMessage message)
{
    Bank& bank = banks_[message.channel()];
    if (message.isControl(cc::kBankMsb))
        bank.upper = message.data2;
    if (message.isControl(cc::kBankLsb))
        bank.lower = message.data2;
    if (message.kind() != MidiKind::ProgramChange || !filter_.programChanges)
        return;
    if (songHasOwnSounds_ || setup_.sound.isGeneralMidi)
        return;
    if (filter_.refuses(message))
        return ignored_.tell("program changes on channel 10 are ignored, since they choose drum kits");
    if (!setup_.sound.isSinglePatch())
        return;
    if (!programs_.library)
        return ignored_.tell(
            "program changes are ignored, so that the project keeps its sound; a PatchSet follows them");

    const std::vector<Patch>& patches = programs_.library->patches;
    // Keyboards differ in which half of the bank number they count with.
    const int inBank = kMidiKeyCount * std::max(bank.upper, bank.lower) + message.data1;
    const int place = inBank < std::ssize(patches) ? inBank : message.data1;
    if (place >= std::ssize(patches))
        return ignored_.tell(
            fmt::format("program changes past the library's {} patches are ignored", patches.size()));
    const std::vector<std::string> reasons = reasonsForStudio(patches[place]);
    if (!reasons.empty() && programs_.engine == EngineKind::Module && programs_.insistsOnEngine)
        return ignored_.tell("a program change is ignored, and the Studio engine would follow it: " +
                             reasons.front());
    setup_.sound = soundOf(*programs_.library, patches[place]);
    setup_.engine = reasons.empty() ? programs_.engine : EngineKind::Studio;
    news_.chosenPatch = place;
    soundIsStale_ = true;
}

bool LiveInstrument::moveLearned(MidiMessage message)
{
    bool isLearned = false;
    for (const auto& [id, controller] : learned_) {
        if (!message.isControl(controller))
            continue;
        isLearned = true;
        if (const std::optional<Control> control = findControl(id, controlledIn(setup_, editedPatch_)))
            note({id, control->spec->constrain(control->spec->valueAt(message.data2 / 127.0))}, editedPatch_);
    }
    return isLearned;
}

bool LiveInstrument::move(std::string_view id, double value)
{
    const Lock lock(mutex_);
    const std::optional<Control> control = findControl(id, controlledIn(setup_));
    if (control && control->get() != control->spec->constrain(value))
        note({std::string(id), control->spec->constrain(value)}, {});
    sendChanges();
    return control.has_value();
}

void LiveInstrument::note(Move move, std::string_view patch)
{
    const Patch* moved = controlledIn(setup_, patch).patch;
    move.patch = moved ? moved->name : "";
    apply(move);
    std::erase_if(news_.moves,
                  [&](const Move& older) { return older.id == move.id && older.patch == move.patch; });
    news_.moves.push_back(std::move(move));
}

void LiveInstrument::apply(const Move& move)
{
    if (const std::optional<Control> control = findControl(move, setup_)) {
        control->set(move.value);
        bool& isStale = move.id.starts_with("stage.") ? stageIsStale_ : soundIsStale_;
        isStale = true;
    }
}

} // namespace timbrel::instrument
