#include "editor/widgets/text_field.h"

#include "editor/document/qt_text.h"

#include <QShortcut>

#include <utility>

namespace timbrel::editor {

void handKeysBack(Document& document, QLineEdit& field, const std::function<void()>& beforeEscape)
{
    const auto leave = [&field] {
        if (field.window()->focusWidget() == &field)
            field.window()->setFocus();
    };
    QObject::connect(&field, &QLineEdit::returnPressed, &field, leave);
    QObject::connect(&document, &Document::typingMustEnd, &field, leave);
    const auto escape = [leave, beforeEscape] {
        if (beforeEscape)
            beforeEscape();
        leave();
    };
    new QShortcut(Qt::Key_Escape, &field, escape, Qt::WidgetShortcut);
}

TextField::TextField(Document& document, const QString& id, const QString& name,
                     std::function<std::string()> get, std::function<void(const std::string&)> set,
                     Commit commit)
    : get_(std::move(get))
{
    setObjectName(id);
    setAccessibleName(name);
    setPlaceholderText(name);
    setToolTip(plainTip(name));
    // A long text does not fit the field.
    connect(this, &QLineEdit::textChanged, this,
            [this, name](const QString& now) { setToolTip(plainTip((name + '\n' + now).trimmed())); });
    if (commit == Commit::AsTyped) {
        connect(this, &QLineEdit::textEdited, this, [this, &document, set = std::move(set)] {
            document.inBurst(this, [&] { set(text().toStdString()); });
        });
    } else {
        const auto enter = [this, set = std::move(set)] {
            if (!isModified())
                return;
            setModified(false);
            set(text().trimmed().toStdString());
            setText(toQt(get_()));
        };
        connect(this, &QLineEdit::editingFinished, this, enter);
        connect(&document, &Document::typingMustEnd, this, enter);
    }
    handKeysBack(document, *this, [this] { setText(toQt(get_())); });
    connect(&document, &Document::changed, this, &TextField::refresh);
    refresh();
}

void TextField::refresh()
{
    const std::string now = get_();
    if (std::exchange(shown_, now) != now && text() != toQt(now)) {
        setText(toQt(now));
        setCursorPosition(0);
    }
}

} // namespace timbrel::editor
