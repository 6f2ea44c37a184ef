#include "editor/document/midi_learn.h"

#include "engine/instrument/controls.h"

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

instrument::LearnedControllers learnedControllersIn(QSettings& settings)
{
    instrument::LearnedControllers controllers;
    settings.beginGroup(kLearnGroup);
    for (const QString& id : settings.childKeys())
        if (const int controller = settings.value(id).toInt(); isLearnable(controller))
            controllers[id.toStdString()] = controller;
    settings.endGroup();
    return controllers;
}

MidiLearn::MidiLearn(Document& document, QSettings& settings)
    : document_(document), settings_(settings), controllers_(learnedControllersIn(settings))
{
}

void MidiLearn::adopt(instrument::LearnedControllers controllers)
{
    controllers_ = std::move(controllers);
    isProjects_ = true;
    emit assigned();
    emit changed();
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
    controllers_.erase(id.toStdString());
    if (!isProjects_)
        settings_.remove(QString(kLearnGroup) + '/' + id);
    emit assigned();
    emit changed();
}

std::optional<int> MidiLearn::controllerOf(const QString& id) const
{
    const auto found = controllers_.find(id.toStdString());
    return found == controllers_.end() ? std::nullopt : std::optional(found->second);
}

void MidiLearn::handle(std::span<const MidiMessage> messages)
{
    // Only the last value of each controller counts: every edit prepares a new sound.
    const QString waited = waitingId_;
    std::map<int, int> latest;
    for (const MidiMessage message : messages)
        if (message.kind() == MidiKind::ControlChange && isLearnable(message.data1)) {
            if (!waitingId_.isEmpty())
                assign(waitingId_, message.data1);
            latest[message.data1] = message.data2;
        }
    for (const auto& [controller, value] : latest)
        move(controller, value, waited);
}

void MidiLearn::assign(const QString& id, int controller)
{
    controllers_[id.toStdString()] = controller;
    if (!isProjects_)
        settings_.setValue(QString(kLearnGroup) + '/' + id, controller);
    emit assigned();
    learn({});
}

bool MidiLearn::isInstruments(const QString& id) const
{
    Patch patch = document_.patch();
    std::vector<Performance> performances = document_.sound().performances;
    Stage stage;
    return instrument::findControl(id.toStdString(),
                                   {&patch, elementAt(performances, document_.sound().performance), &stage})
        .has_value();
}

void MidiLearn::move(int controller, int value, const QString& justLearned)
{
    if (std::ranges::count(controllers_, controller, &instrument::LearnedControllers::value_type::second) ==
        0)
        return;
    // Copies, since an edit may rebuild the controls.
    QMap<QString, Binding> moved;
    for (const auto& [owner, bindings] : offers_)
        for (const Binding& binding : bindings)
            if (controllerOf(binding.id) == controller &&
                (binding.id == justLearned || !isInstruments(binding.id)))
                moved.insert(binding.id, binding);
    for (const Binding& binding : moved)
        if (binding.get())
            document_.inBurst(
                this, [&] { binding.set(binding.spec->constrain(binding.spec->valueAt(value / 127.0))); });
    emit changed();
}

void MidiLearn::record(std::span<const instrument::Move> moves)
{
    for (const instrument::Move& move : moves) {
        Stage stage = document_.stage();
        if (const auto control = instrument::findControl(move.id, {.stage = &stage})) {
            control->set(move.value);
            document_.setStage(stage);
            continue;
        }
        const Performance* playing = elementAt(document_.sound().performances, document_.sound().performance);
        const std::string performance = playing ? playing->name : "";
        const auto change = [&](Library& library) {
            Patch* patch = findNamed(library.patches, move.patch);
            if (const auto control =
                    instrument::findControl(move.id, {patch, findNamed(library.performances, performance)}))
                control->set(move.value);
        };
        document_.inBurst(this, [&] { document_.edit("Controller move", change); });
    }
}

} // namespace timbrel::editor
