#pragma once

#include "editor/document/document.h"
#include "editor/document/midi_learn.h"
#include "editor/page/tasks.h"
#include "engine/model/problem.h"
#include "engine/realtime/synth.h"

class QSettings;

namespace timbrel::editor {

class HardwarePort;

/// What every page and control works with. It keeps the Synth playing what the document says.
class Context : public QObject {
    Q_OBJECT

public:
    Context(realtime::Synth& synth, QSettings& settings, HardwarePort* hardware = nullptr);

    realtime::Synth& synth;
    QSettings& settings;          ///< A page keeps what it remembers in a group of its own.
    HardwarePort* const hardware; ///< May be null.
    Document document;
    MidiLearn midiLearn;
    Tasks tasks;

    /// Asks the Synth what has happened. The window calls it at display rate.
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
    void failed(const QString& message);

private:
    realtime::Report report_{};
    std::vector<VoiceState> patchVoices_;
};

inline WavePosition positionOf(const VoiceState& voice)
{
    return {static_cast<double>(voice.key), voice.intensity, voice.morph};
}

} // namespace timbrel::editor
