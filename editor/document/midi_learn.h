#pragma once

#include "editor/document/binding.h"
#include "engine/model/midi.h"

#include <QMap>

class QSettings;

namespace timbrel::editor {

/// Which MIDI controller moves which control. Assignments are remembered by the binding's id.
class MidiLearn : public QObject {
    Q_OBJECT

public:
    MidiLearn(Document& document, QSettings& settings);

    /// Lets controllers reach the binding for as long as `owner` lives.
    void offer(const QObject* owner, const Binding& binding);

    /// The next controller that moves gets this id. An empty id stops waiting.
    void learn(const QString& id);
    const QString& waitingId() const { return waitingId_; }
    void forget(const QString& id);
    std::optional<int> controllerOf(const QString& id) const;
    bool isAssigned(int controller) const;

    void handle(std::span<const MidiMessage> messages);

Q_SIGNALS:
    void changed();

private:
    void assign(const QString& id, int controller);
    void move(int controller, int value);

    Document& document_;
    QSettings& settings_;
    std::map<const QObject*, std::vector<Binding>> offers_;
    QMap<QString, int> controllers_;
    QString waitingId_;
};

} // namespace timbrel::editor
