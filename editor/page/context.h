#pragma once

#include "editor/document/document.h"
#include "editor/document/midi_learn.h"
#include "editor/page/tasks.h"
#include "editor/ports/synth_port.h"
#include "engine/model/problem.h"

class QSettings;

namespace timbrel::realtime {
class Synth;
}

namespace timbrel::editor {

class HardwarePort;

/// What every page and control works with. It keeps the instrument playing what the document says.
class Context : public QObject {
    Q_OBJECT

public:
    Context(std::shared_ptr<SynthPort> port, QSettings& settings, HardwarePort* hardware = nullptr);
    /// With an instrument of its own around this Synth.
    Context(realtime::Synth& synth, QSettings& settings, HardwarePort* hardware = nullptr);

    SynthPort& synth;
    QSettings& settings;          ///< A page keeps what it remembers in a group of its own.
    HardwarePort* const hardware; ///< May be null.
    Document document;
    MidiLearn midiLearn;
    Tasks tasks;

    /// Asks the instrument what has happened, and brings the document up to date with it. The window calls it
    /// at display rate.
    void poll();
    const realtime::Report& report() const { return report_; }
    /// The sounding notes of the selected patch, the newest first.
    std::span<const VoiceState> patchVoices() const { return patchVoices_; }

    /// Runs `action`, and shows the user what it throws. False if it threw.
    bool attempt(const std::function<void()>& action);

    /// Selects the item, opens the page that has the place, and goes to the control.
    void reveal(const Place& place) { emit revealRequested(place); }
    /// A passing line in the status bar.
    void say(const QString& message) { emit said(message); }
    /// A message box.
    void fail(const QString& message) { emit failed(message); }

Q_SIGNALS:
    void polled();      ///< After every poll, also in silence.
    void voicesMoved(); ///< After a poll while notes sound, and once more when they have ended.
    void revealRequested(const timbrel::Place& place);
    void said(const QString& message);
    void noticed(const QString& message); ///< Some MIDI has had no effect. It is said only once.
    void failed(const QString& message);

private:
    void sendSound();
    void sendStage();
    void sendPrograms();
    void catchUp(const instrument::News& news);

    std::shared_ptr<SynthPort> port_;
    realtime::Report report_{};
    bool isCatchingUp_ = false;
    EngineKind programEngine_ = EngineKind::Module;
    std::size_t programCount_ = 0;
    QTimer programsSoon_;
    std::vector<VoiceState> patchVoices_;
};

inline WavePosition positionOf(const VoiceState& voice)
{
    return {static_cast<double>(voice.key), voice.intensity, voice.morph};
}

} // namespace timbrel::editor
