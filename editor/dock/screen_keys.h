#pragma once

#include "editor/page/context.h"

class QKeyEvent;

namespace timbrel::editor {

/// The notes that the mouse and the computer's keyboard play. It knows what each of them holds, so none
/// can stick: a note ends on the key and channel on which it began.
class ScreenKeys : public QObject {
    Q_OBJECT

public:
    /// Listens to the key presses of this window.
    ScreenKeys(Context& context, QWidget* window);

    int octave = 4; ///< Of the C under the letter A.
    int velocity = 100;
    int channel = 1; ///< Counts from 1.

    /// A finger holds one note at most. The computer's keys are fingers named by their QWERTY letter.
    static constexpr int kMouseFinger = -1;
    void press(int finger, int key, int keyVelocity);
    void release(int finger);
    void releaseAll();
    void panic();
    void send(MidiMessage message) { context_.synth.send(message.onChannel(channel - 1)); }

    /// The letter that plays a key in the present octave, or nothing.
    QString letterOf(int key) const;

Q_SIGNALS:
    void settingChanged();
    void panicked();

protected:
    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    bool takeKey(const QKeyEvent& event);

    Context& context_;
    QWidget* window_;
    std::map<int, MidiMessage> noteOffs_; ///< By finger.
    std::map<char, QChar> legends_; ///< What each key typed when last played. Qt cannot be asked beforehand.
};

} // namespace timbrel::editor
