#include "editor/widgets/typed_entry.h"

#include "editor/document/qt_text.h"
#include "editor/widgets/theme.h"

#include <QKeyEvent>
#include <QLineEdit>

namespace timbrel::editor {
namespace {

class EntryField : public QLineEdit {
public:
    EntryField(QWidget* origin, const ParamSpec& spec, std::function<void(double)> take)
        : QLineEdit(origin->window()), origin_(origin), spec_(spec), take_(std::move(take))
    {
        setObjectName("typedEntry");
        setAccessibleName(toQt(spec.label));
        setAlignment(Qt::AlignCenter);
        connect(origin, &QObject::destroyed, this, &QObject::deleteLater);
    }

protected:
    void keyPressEvent(QKeyEvent* event) override
    {
        if (event->key() == Qt::Key_Escape)
            origin_->setFocus(Qt::TabFocusReason);
        else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
            commit();
        else
            QLineEdit::keyPressEvent(event);
        event->accept();
    }

    void focusOutEvent(QFocusEvent* event) override
    {
        QLineEdit::focusOutEvent(event);
        if (event->reason() != Qt::PopupFocusReason) {
            hide();
            deleteLater();
        }
    }

private:
    void commit()
    {
        if (const std::optional<double> value = spec_.parse(text().toStdString())) {
            origin_->setFocus(Qt::TabFocusReason);
            take_(*value);
        } else {
            setStyleSheet("border-color: " + theme::kDanger.name());
            selectAll();
        }
    }

    QWidget* origin_;
    ParamSpec spec_;
    std::function<void(double)> take_;
};

} // namespace

void typeValue(QWidget* widget, QPoint centre, const ParamSpec& spec, double value, const QString& firstKey,
               std::function<void(double)> take)
{
    auto* field = new EntryField(widget, spec, std::move(take));
    QRect area(0, 0, spec.kind == ValueKind::Choice ? 150 : 90, 24);
    area.moveCenter(widget->mapTo(widget->window(), centre));
    area.moveLeft(std::max(0, std::min(area.left(), widget->window()->width() - area.width())));
    field->setGeometry(area);
    field->setText(firstKey.isEmpty() ? toQt(spec.format(value)) : firstKey);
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
