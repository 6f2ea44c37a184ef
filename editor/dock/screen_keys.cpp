#include "editor/dock/screen_keys.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWidget>

namespace timbrel::editor {
namespace {

/// From C upwards, in the shape of a keyboard.
constexpr std::string_view kNoteLetters = "AWSEDFTGYHUJKOLP;'";

/// The letter that this key would bear on a QWERTY keyboard, or 0.
char qwertyLetterOf(const QKeyEvent& event)
{
#ifdef Q_OS_LINUX
    // X11 and Wayland number the keys by their place, whatever the layout.
    constexpr std::pair<quint32, std::string_view> rows[] = {
        {24, "QWERTYUIOP"}, {38, "ASDFGHJKL;'"}, {52, "ZXCV"}};
    for (const auto& [firstCode, letters] : rows)
        if (event.nativeScanCode() - firstCode < letters.size())
            return letters[event.nativeScanCode() - firstCode];
    if (event.nativeScanCode() != 0)
        return 0;
#endif
    // Shift may come down between a press and its release.
    const int key = event.key() == Qt::Key_Colon      ? Qt::Key_Semicolon
                    : event.key() == Qt::Key_QuoteDbl ? Qt::Key_Apostrophe
                                                      : event.key();
    return key <= Qt::Key_Z ? static_cast<char>(key) : '\0';
}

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
    emit panicked();
}

QString ScreenKeys::letterOf(int key) const
{
    const int step = key - 12 * (octave + 1);
    if (step < 0 || step >= std::ssize(kNoteLetters))
        return {};
    const auto seen = legends_.find(kNoteLetters[step]);
    return seen == legends_.end() ? QChar(kNoteLetters[step]) : seen->second;
}

bool ScreenKeys::eventFilter(QObject* receiver, QEvent* event)
{
    switch (event->type()) {
    case QEvent::KeyPress: {
        const auto* widget = qobject_cast<QWidget*>(receiver);
        return widget && widget->window() == window_ && !takesText(window_->focusWidget()) &&
               !QApplication::activePopupWidget() && takeKey(*static_cast<QKeyEvent*>(event));
    }
    case QEvent::KeyRelease: // Wherever it goes: a menu or a text field may have opened since the press.
        if (const auto* key = static_cast<QKeyEvent*>(event);
            receiver->isWidgetType() && !key->isAutoRepeat())
            release(qwertyLetterOf(*key));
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
    if (event.modifiers() & (Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier))
        return false;
    const char letter = qwertyLetterOf(event);
    if (const std::size_t step = kNoteLetters.find(letter); step != std::string_view::npos) {
        if (event.modifiers() == Qt::NoModifier && event.text().size() == 1)
            legends_[letter] = event.text()[0].toUpper();
        if (!event.isAutoRepeat())
            press(letter, 12 * (octave + 1) + static_cast<int>(step), velocity);
        return true;
    }
    if (letter == 'Z' || letter == 'X')
        octave = event.isAutoRepeat() ? octave : std::clamp(octave + (letter == 'X' ? 1 : -1), 0, 8);
    else if (letter == 'C' || letter == 'V')
        velocity = std::clamp(velocity + (letter == 'V' ? 10 : -10), 1, 127);
    else // A stray letter must not make the library's list jump to another patch.
        return event.key() >= Qt::Key_A && event.key() <= Qt::Key_Z;
    emit settingChanged();
    return true;
}

} // namespace timbrel::editor
