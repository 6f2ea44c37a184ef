#include "editor/widgets/row_list.h"

#include "editor/widgets/panel.h"

#include <QTimer>

namespace timbrel::editor {

RowList::RowList(std::function<QWidget*(int)> makeRow)
    : makeRow_(std::move(makeRow)), layout_(column({kSpring}, 6))
{
    auto* content = new QWidget;
    content->setLayout(layout_);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    content->setAutoFillBackground(false);
    viewport()->setAutoFillBackground(false);
}

void RowList::setCount(int count)
{
    // Rows take spare room before the spring does, up to their own greatest height.
    constexpr int kRowStretch = 100;
    for (auto index = static_cast<int>(rows_.size()); index < count; ++index)
        layout_->insertWidget(index, rows_.emplace_back(makeRow_(index)), kRowStretch);
    for (int index = 0; index < std::ssize(rows_); ++index)
        rows_[index]->setVisible(index < count);
}

void RowList::showRow(int index)
{
    // A new row has no place until the layout has run.
    QTimer::singleShot(0, this, [this, index] {
        widget()->resize(widget()->width(), std::max(widget()->height(), layout_->minimumSize().height()));
        ensureWidgetVisible(rows_.at(index), 0, 0);
    });
}

QWidget* makeRemoveButton(const QString& name, std::function<void()> action)
{
    QPushButton* button = makeButton(name, name, std::move(action));
    button->setText("×");
    button->setFixedWidth(30);
    return button;
}

} // namespace timbrel::editor
