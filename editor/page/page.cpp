#include "editor/page/page.h"

namespace timbrel::editor {

Page::Page(Context& context) : context_(context)
{
    connect(&context.document, &Document::changed, this, [this] {
        if (isVisible())
            refresh();
    });
    connect(&context, &Context::voicesMoved, this, [this] {
        if (isVisible())
            animate();
    });
}

bool Page::focusControl(const QString& id)
{
    for (QWidget* control : findChildren<QWidget*>(id))
        if (control->isVisibleTo(this)) {
            control->setFocus(Qt::ShortcutFocusReason);
            return true;
        }
    return false;
}

void Page::showEvent(QShowEvent* event)
{
    refresh();
    animate();
    QWidget::showEvent(event);
}

} // namespace timbrel::editor
