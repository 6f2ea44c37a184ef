#pragma once

#include "editor/document/binding.h"
#include "engine/instrument/news.h"

#include <QMap>

class QSettings;

namespace timbrel::editor {

/// The assignments in a settings file.
instrument::LearnedControllers learnedControllersIn(QSettings& settings);

/// Which MIDI controller moves which control. Assignments are remembered by the binding's id. The instrument
/// moves the parameters that it knows; this moves the controls that exist only in the window.
class MidiLearn : public QObject {
    Q_OBJECT

public:
    MidiLearn(Document& document, QSettings& settings);

    /// Takes a project's assignments. From then on the settings are left alone.
    void adopt(instrument::LearnedControllers controllers);

    /// Lets controllers reach the binding for as long as `owner` lives.
    void offer(const QObject* owner, const Binding& binding);

    /// The next controller that moves gets this id. An empty id stops waiting.
    void learn(const QString& id);
    const QString& waitingId() const { return waitingId_; }
    void forget(const QString& id);
    std::optional<int> controllerOf(const QString& id) const;
    const instrument::LearnedControllers& controllers() const { return controllers_; }

    void handle(std::span<const MidiMessage> messages);
    /// Puts what the instrument has moved into the document.
    void record(std::span<const instrument::Move> moves);

Q_SIGNALS:
    void changed();
    void assigned(); ///< controllers() has changed.

private:
    void assign(const QString& id, int controller);
    void move(int controller, int value, const QString& justLearned);
    bool isInstruments(const QString& id) const;

    Document& document_;
    QSettings& settings_;
    std::map<const QObject*, std::vector<Binding>> offers_;
    instrument::LearnedControllers controllers_;
    bool isProjects_ = false;
    QString waitingId_;
};

} // namespace timbrel::editor
