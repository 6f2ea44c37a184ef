#include "editor/document/midi_learn.h"

#include <QSettings>

#include <algorithm>

namespace timbrel::editor {
namespace {

constexpr char kLearnGroup[] = "midiLearn";

/// Banks, parameter numbers and modes are parts of other messages, not knobs.
bool isLearnable(int controller)
{
    const bool isParameterNumber = controller >= cc::kNrpnLsb && controller <= cc::kRpnMsb;
    return controller > cc::kBankMsb && controller != cc::kBankLsb && !isParameterNumber &&
           controller < cc::kAllSoundOff;
}

} // namespace

MidiLearn::MidiLearn(Document& document, QSettings& settings) : document_(document), settings_(settings)
{
    settings_.beginGroup(kLearnGroup);
    for (const QString& id : settings_.childKeys())
        if (const int controller = settings_.value(id).toInt(); isLearnable(controller))
            controllers_[id] = controller;
    settings_.endGroup();
}

void MidiLearn::offer(const QObject* owner, const Binding& binding)
{
    if (!offers_.contains(owner))
        connect(owner, &QObject::destroyed, this, [this, owner] { offers_.erase(owner); });
    offers_[owner].push_back(binding);
}

void MidiLearn::learn(const QString& id)
{
    waitingId_ = id;
    emit changed();
}

void MidiLearn::forget(const QString& id)
{
    controllers_.remove(id);
    settings_.remove(QString(kLearnGroup) + '/' + id);
    emit changed();
}

std::optional<int> MidiLearn::controllerOf(const QString& id) const
{
    return controllers_.contains(id) ? std::optional(controllers_[id]) : std::nullopt;
}

bool MidiLearn::isAssigned(int controller) const
{
    return std::find(controllers_.begin(), controllers_.end(), controller) != controllers_.end();
}

void MidiLearn::handle(std::span<const MidiMessage> messages)
{
    // Only the last value of each controller counts: every edit prepares a new sound.
    std::map<int, int> latest;
    for (const MidiMessage message : messages)
        if (message.kind() == MidiKind::ControlChange && isLearnable(message.data1)) {
            if (!waitingId_.isEmpty())
                assign(waitingId_, message.data1);
            latest[message.data1] = message.data2;
        }
    for (const auto& [controller, value] : latest)
        move(controller, value);
}

void MidiLearn::assign(const QString& id, int controller)
{
    controllers_[id] = controller;
    settings_.setValue(QString(kLearnGroup) + '/' + id, controller);
    learn({});
}

void MidiLearn::move(int controller, int value)
{
    if (!isAssigned(controller))
        return;
    // Copies, since an edit may rebuild the controls.
    QMap<QString, Binding> moved;
    for (const auto& [owner, bindings] : offers_)
        for (const Binding& binding : bindings)
            if (controllerOf(binding.id) == controller)
                moved.insert(binding.id, binding);
    for (const Binding& binding : moved)
        if (binding.get())
            document_.inBurst(
                this, [&] { binding.set(binding.spec->constrain(binding.spec->valueAt(value / 127.0))); });
    emit changed();
}

} // namespace timbrel::editor
