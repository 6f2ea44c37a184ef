#include "editor/widgets/typed_entry.h"

#include "editor/document/qt_text.h"
#include "editor/widgets/theme.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QPointer>

#include <utility>

namespace timbrel::editor {
namespace {

class EntryField : public QLineEdit {
public:
    EntryField(Document& document, QWidget* origin, const ParamSpec& spec, std::function<void(double)> take)
        : QLineEdit(origin->window()), origin_(origin), spec_(spec), take_(std::move(take))
    {
        setObjectName("typedEntry");
        setAccessibleName(toQt(spec.label));
        setAlignment(Qt::AlignCenter);
        connect(origin, &QObject::destroyed, this, &QObject::deleteLater);
        connect(&document, &Document::typingMustEnd, this, [this] {
            // Back on the control, the rest of the digits would start a value for the next patch.
            if (window()->focusWidget() == this)
                window()->setFocus();
            leave(isModified());
        });
    }

protected:
    void keyPressEvent(QKeyEvent* event) override
    {
        if (event->key() == Qt::Key_Escape)
            leave(false);
        else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
            commit();
        else
            QLineEdit::keyPressEvent(event);
        event->accept();
    }

    void focusOutEvent(QFocusEvent* event) override
    {
        QLineEdit::focusOutEvent(event);
        if (event->reason() != Qt::PopupFocusReason)
            leave(isModified());
    }

private:
    void commit()
    {
        if (spec_.parse(text().toStdString())) {
            leave(true);
        } else {
            setStyleSheet("border-color: " + theme::kDanger.name());
            selectAll();
        }
    }

    void leave(bool withValue)
    {
        if (std::exchange(hasLeft_, true) || !origin_)
            return;
        if (window()->focusWidget() == this)
            origin_->setFocus(Qt::TabFocusReason);
        hide();
        deleteLater();
        if (const std::optional<double> value = spec_.parse(text().toStdString()); value && withValue)
            take_(*value);
    }

    bool hasLeft_ = false;
    QPointer<QWidget> origin_;
    ParamSpec spec_;
    std::function<void(double)> take_;
};

} // namespace

void typeValue(Document& document, QWidget* widget, QPoint centre, const ParamSpec& spec, double value,
               const QString& firstKey, std::function<void(double)> take)
{
    auto* field = new EntryField(document, widget, spec, std::move(take));
    QRect area(0, 0, spec.kind == ValueKind::Choice ? 150 : 90, 24);
    area.moveCenter(widget->mapTo(widget->window(), centre));
    area.moveLeft(std::max(0, std::min(area.left(), widget->window()->width() - area.width())));
    field->setGeometry(area);
    field->setText(firstKey.isEmpty() ? toQt(spec.format(value)) : firstKey);
    field->setModified(!firstKey.isEmpty());
    field->show();
    field->setFocus();
    if (firstKey.isEmpty())
        field->selectAll();
}

bool startsNumber(const QKeyEvent& event)
{
    const QString text = event.text();
    return text.size() == 1 && (text[0].isDigit() || text == "-" || text == ".");
}

} // namespace timbrel::editor
