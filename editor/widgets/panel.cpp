#include "editor/widgets/panel.h"

#include "editor/document/qt_text.h"
#include "editor/widgets/painter.h"

#include <QMenu>

namespace timbrel::editor {
namespace {

QBoxLayout* boxOf(QBoxLayout::Direction direction, std::initializer_list<Cell> cells, int gap)
{
    auto* box = new QBoxLayout(direction);
    box->setContentsMargins({});
    box->setSpacing(gap);
    for (const Cell& cell : cells) {
        if (const auto* widget = std::get_if<QWidget*>(&cell.content))
            box->addWidget(*widget, cell.stretch);
        else if (const auto* layout = std::get_if<QLayout*>(&cell.content))
            box->addLayout(*layout, cell.stretch);
        else
            box->addStretch(cell.stretch);
    }
    return box;
}

} // namespace

QBoxLayout* row(std::initializer_list<Cell> cells, int gap)
{
    return boxOf(QBoxLayout::LeftToRight, cells, gap);
}

QBoxLayout* column(std::initializer_list<Cell> cells, int gap)
{
    return boxOf(QBoxLayout::TopToBottom, cells, gap);
}

Panel::Panel(const QString& title, QLayout* body)
    : title_(makeLabel(title)), heading_(row({title_, kSpring}, 6))
{
    title_->setFont(theme::headingFont());
    title_->setMinimumHeight(title.isEmpty() ? 0 : 22);
    setAccessibleName(title);
    QBoxLayout* all = column({heading_, {body, 1}}, 4);
    all->setContentsMargins(10, title.isEmpty() ? 8 : 5, 10, 8);
    setLayout(all);
    if (title.isEmpty()) {
        title_->hide();
        all->setSpacing(0);
    }
}

void Panel::addToHeading(QWidget* widget)
{
    heading_->addWidget(widget);
}

void Panel::addBesideTitle(QWidget* widget)
{
    heading_->insertSpacing(1, 6);
    heading_->insertWidget(2, widget);
}

void Panel::setTitle(const QString& title)
{
    title_->setText(title);
}

void Panel::paintEvent(QPaintEvent* /*event*/)
{
    Painter(this).box(rect(), theme::kPanel, 8);
}

QLabel* makeLabel(const QString& text, const QColor& colour)
{
    auto* label = new QLabel;
    label->setTextFormat(Qt::PlainText);
    label->setText(text);
    setColour(*label, colour);
    return label;
}

QLabel* makeCaption(const QString& text, const QColor& colour)
{
    QLabel* label = makeLabel(text, colour);
    label->setFont(theme::smallFont());
    return label;
}

QLabel* makeNote(const QString& text, const QColor& colour)
{
    QLabel* label = makeCaption(text, colour);
    label->setWordWrap(true);
    label->setMinimumWidth(1);
    return label;
}

void setColour(QLabel& label, const QColor& colour)
{
    QPalette palette = label.palette();
    palette.setColor(QPalette::WindowText, colour);
    label.setPalette(palette);
}

QPushButton* makeButton(const QString& caption, const QString& tip, std::function<void()> action)
{
    auto* button = new QPushButton(plainCaption(caption));
    button->setObjectName(caption);
    button->setAccessibleName(caption);
    button->setToolTip(plainTip(tip));
    button->setFont(theme::smallFont());
    button->setFocusPolicy(Qt::TabFocus);
    button->setAutoDefault(false);
    QObject::connect(button, &QPushButton::clicked, button, std::move(action));
    return button;
}

QPushButton* makeMenuButton(const QString& caption, const QString& tip, std::function<void(QMenu&)> fill)
{
    QPushButton* button = makeButton(caption, tip, [] {});
    auto* menu = new QMenu(button);
    QObject::connect(menu, &QMenu::aboutToShow, menu, [menu, fill = std::move(fill)] {
        menu->clear();
        fill(*menu);
    });
    QObject::connect(button, &QPushButton::clicked, menu,
                     [button, menu] { menu->popup(button->mapToGlobal(QPoint(0, button->height() + 2))); });
    button->setText(menuCaption(caption));
    return button;
}

QString menuCaption(const QString& caption)
{
    return plainCaption(caption) + " ▾";
}

} // namespace timbrel::editor
