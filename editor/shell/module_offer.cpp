#include "editor/shell/module_offer.h"

#include "editor/widgets/panel.h"

#include <QEvent>

namespace timbrel::editor {

ModuleOffer::ModuleOffer(Document& document, QWidget* window, QWidget* anchor)
    : QFrame(window), document_(document), anchor_(anchor)
{
    setObjectName("moduleOffer");
    setStyleSheet(QString("#moduleOffer { background: %1; border: 1px solid %2; border-radius: 6px; }")
                      .arg(theme::kPanel.name(), theme::kAccent.name()));
    QPushButton* accept = makeButton("Switch to Module", "Plays through the exact emulation of the module.",
                                     [this] { document_.setWantedEngine(EngineKind::Module); });
    QPushButton* decline = makeButton("Not now", "Stays with Studio.", [this] {
        wasDeclined_ = true;
        hide();
    });
    for (QPushButton* button : {accept, decline})
        button->setFocusPolicy(Qt::TabFocus);
    QLayout* all =
        column({makeLabel("Hear what the hardware will play?", theme::kText), row({accept, decline}, 4)}, 3);
    all->setContentsMargins(8, 4, 8, 5);
    setLayout(all);
    hide();
    anchor->installEventFilter(this);
    connect(&document, &Document::changed, this, [this] {
        if (document_.wantedEngine() == EngineKind::Module)
            hide();
    });
}

void ModuleOffer::offer()
{
    if (document_.wantedEngine() == EngineKind::Module)
        return;
    place();
    show();
    raise();
}

void ModuleOffer::offerUnlessDeclined()
{
    if (!wasDeclined_)
        offer();
}

void ModuleOffer::place()
{
    adjustSize();
    const int top = anchor_->mapTo(parentWidget(), QPoint(0, anchor_->height() + 2)).y();
    move(parentWidget()->width() - width() - theme::kGap, top);
}

bool ModuleOffer::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::Move || event->type() == QEvent::Resize)
        place();
    return false;
}

} // namespace timbrel::editor
