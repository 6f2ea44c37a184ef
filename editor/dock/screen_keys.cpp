#include "editor/dock/screen_keys.h"

#include "editor/ports/hardware_port.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>

namespace timbrel::editor {
namespace {

/// From C upwards, in the shape of a keyboard.
constexpr std::string_view kNoteLetters = "AWSEDFTGYHUJKOLP;'";

bool takesText(const QWidget* widget)
{
    return widget && (widget->inherits("QLineEdit") || widget->inherits("QAbstractSpinBox") ||
                      widget->inherits("QPlainTextEdit") || widget->inherits("QTextEdit"));
}

} // namespace

ScreenKeys::ScreenKeys(Context& context, QWidget* window) : context_(context), window_(window)
{
    qApp->installEventFilter(this);
}

void ScreenKeys::press(int finger, int key, int keyVelocity)
{
    release(finger);
    if (key < 0 || key >= kMidiKeyCount)
        return;
    noteOffs_[finger] = MidiMessage::noteOff(channel - 1, key);
    send(MidiMessage::noteOn(0, key, keyVelocity));
}

void ScreenKeys::release(int finger)
{
    const auto held = noteOffs_.extract(finger);
    if (held &&
        std::ranges::none_of(noteOffs_, [&](const auto& other) { return other.second == held.mapped(); }))
        context_.synth.send(held.mapped());
}

void ScreenKeys::releaseAll()
{
    while (!noteOffs_.empty())
        release(noteOffs_.begin()->first);
}

void ScreenKeys::panic()
{
    releaseAll();
    context_.synth.panic();
    for (int channel = 0; context_.hardware && channel < kMidiChannelCount; ++channel)
        context_.hardware->forward(MidiMessage::control(channel, cc::kAllNotesOff, 0));
    emit panicked();
}

QString ScreenKeys::letterOf(int key) const
{
    const int step = key - 12 * (octave + 1);
    return step >= 0 && step < std::ssize(kNoteLetters) ? QString(QChar(kNoteLetters[step])) : QString();
}

bool ScreenKeys::eventFilter(QObject* receiver, QEvent* event)
{
    switch (event->type()) {
    case QEvent::KeyPress: {
        const auto* widget = qobject_cast<QWidget*>(receiver);
        return widget && widget->window() == window_ && !takesText(QApplication::focusWidget()) &&
               !QApplication::activePopupWidget() && takeKey(*static_cast<QKeyEvent*>(event));
    }
    case QEvent::KeyRelease: // Wherever it goes: a menu or a text field may have opened since the press.
        if (const auto* key = static_cast<QKeyEvent*>(event); !key->isAutoRepeat()) {
            release(key->key());
            release(key->key() == Qt::Key_Colon      ? Qt::Key_Semicolon
                    : key->key() == Qt::Key_QuoteDbl ? Qt::Key_Apostrophe
                                                     : 0);
        }
        break;
    case QEvent::WindowDeactivate:
    case QEvent::WindowBlocked:
        if (receiver == window_)
            releaseAll();
        break;
    default:
        break;
    }
    return false;
}

bool ScreenKeys::takeKey(const QKeyEvent& event)
{
    if (event.modifiers() & (Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier) ||
        event.key() > Qt::Key_Z)
        return false;
    const auto letter = static_cast<char>(event.key());
    if (const std::size_t step = kNoteLetters.find(letter); step != std::string_view::npos) {
        if (!event.isAutoRepeat())
            press(event.key(), 12 * (octave + 1) + static_cast<int>(step), velocity);
        return true;
    }
    if (letter == 'Z' || letter == 'X')
        octave = std::clamp(octave + (letter == 'X' ? 1 : -1), 0, 8);
    else if (letter == 'C' || letter == 'V')
        velocity = std::clamp(velocity + (letter == 'V' ? 10 : -10), 1, 127);
    else
        return letter >= 'A'; // A stray letter must not make the library's list jump to another patch.
    emit settingChanged();
    return true;
}

} // namespace timbrel::editor
