#include "editor/widgets/row_list.h"

#include "editor/widgets/panel.h"

#include <QTimer>

namespace timbrel::editor {
namespace {

class SpareRoom : public QWidget {
public:
    explicit SpareRoom(QWidget* filler) : filler_(filler) { filler->setParent(this); }

protected:
    void resizeEvent(QResizeEvent* /*event*/) override
    {
        filler_->setGeometry(rect());
        filler_->setVisible(height() >= filler_->minimumSizeHint().height());
    }

private:
    QWidget* filler_;
};

} // namespace

RowList::RowList(std::function<QWidget*(int)> makeRow, Qt::Orientation orientation)
    : makeRow_(std::move(makeRow)), layout_(orientation == Qt::Vertical ? column({}, 6) : row({}, 6))
{
    layout_->addStretch(0); // It gets only the room that the rows cannot use.
    auto* content = new QWidget;
    content->setLayout(layout_);
    setWidget(content);
    setWidgetResizable(true);
    setFrameShape(QFrame::NoFrame);
    setHorizontalScrollBarPolicy(orientation == Qt::Vertical ? Qt::ScrollBarAlwaysOff
                                                             : Qt::ScrollBarAsNeeded);
    setVerticalScrollBarPolicy(orientation == Qt::Vertical ? Qt::ScrollBarAsNeeded : Qt::ScrollBarAlwaysOff);
    setFocusPolicy(Qt::NoFocus);
    content->setAutoFillBackground(false);
    viewport()->setAutoFillBackground(false);
}

void RowList::setSpacing(int pixels)
{
    layout_->setSpacing(pixels);
}

void RowList::setFiller(QWidget* filler)
{
    layout_->addWidget(new SpareRoom(filler), 1);
}

void RowList::setCount(int count)
{
    for (auto index = static_cast<int>(rows_.size()); index < count; ++index)
        layout_->insertWidget(index, rows_.emplace_back(makeRow_(index)), 1);
    for (int index = 0; index < std::ssize(rows_); ++index)
        rows_[index]->setVisible(index < count);
}

void RowList::showRow(int index)
{
    // A new row has no place until the layout has run.
    QTimer::singleShot(0, this, [this, index] {
        widget()->resize(widget()->size().expandedTo(layout_->minimumSize()));
        ensureWidgetVisible(rows_.at(index), 0, 0);
    });
}

QWidget* makeRemoveButton(const QString& name, std::function<void()> action)
{
    QPushButton* button = makeButton(name, name, std::move(action));
    button->setText("×");
    button->setStyleSheet("padding-left: 0; padding-right: 0");
    button->setFixedWidth(24);
    return button;
}

} // namespace timbrel::editor
