#include "editor/browser/row_painter.h"

#include "editor/browser/item_list.h"
#include "editor/widgets/theme.h"

#include <QPainter>

#include <cmath>
#include <numbers>

namespace timbrel::editor {
namespace {

/// A small chip with legs.
void paintHardwareMark(QPainter& painter, QPoint centre, const QColor& colour)
{
    painter.fillRect(QRect(centre - QPoint(3, 2), QSize(7, 5)), colour);
    for (int leg = -2; leg <= 2; leg += 2)
        painter.fillRect(QRect(centre + QPoint(leg, -4), QSize(1, 9)), colour);
}

void paintStar(QPainter& painter, QPointF centre, bool isFilled)
{
    QPolygonF star;
    for (int corner = 0; corner < 10; ++corner) {
        const double angle = corner * std::numbers::pi / 5;
        star << centre + (corner % 2 == 0 ? 5.5 : 2.4) * QPointF(std::sin(angle), -std::cos(angle));
    }
    painter.setPen(isFilled ? theme::kText : theme::kFaintText);
    painter.setBrush(isFilled ? QBrush(theme::kText) : QBrush());
    painter.drawPolygon(star);
}

void paintHeading(QPainter& painter, const QRect& area, const QString& title)
{
    painter.setFont(theme::headingFont());
    painter.setPen(theme::kDimText);
    const QRect words = area.adjusted(5, 0, -5, -3);
    painter.drawText(words, Qt::AlignBottom | Qt::TextSingleLine,
                     painter.fontMetrics().elidedText(title, Qt::ElideRight, words.width()));
    painter.fillRect(QRect(words.left(), area.bottom() - 1, words.width(), 1), theme::kRaised);
}

} // namespace

RowPainter::RowPainter(ItemList* list) : QStyledItemDelegate(list), list_(*list) {}

QSize RowPainter::sizeHint(const QStyleOptionViewItem& /*option*/, const QModelIndex& /*index*/) const
{
    return {100, 23};
}

void RowPainter::paint(QPainter* painter, const QStyleOptionViewItem& option, const QModelIndex& index) const
{
    const ItemRow& row = list_.rows()[index.row()];
    painter->save();
    if (row.isHeading()) {
        paintHeading(*painter, option.rect, row.name);
        return painter->restore();
    }
    const bool selected = option.state & QStyle::State_Selected;
    const bool hovered = option.state & QStyle::State_MouseOver;
    const bool plays = index == list_.currentIndex() && list_.isPlaying_;
    const bool edited = list_.isEdited_(row);
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(Qt::NoPen);
    painter->setBrush(selected ? theme::kRaised : hovered ? theme::kPanel : theme::kWell);
    painter->drawRoundedRect(option.rect, 4, 4);
    if (list_.haveStars_ && (row.isFavourite || hovered || selected))
        paintStar(*painter, QPointF(option.rect.left() + 11, option.rect.center().y() + 1), row.isFavourite);

    QRect words = option.rect.adjusted(list_.haveStars_ ? kStarWidth + 1 : 7, 0, -20, 0);
    const QString remark = edited ? "edited" : row.isMine ? "mine" : "";
    painter->setFont(theme::smallFont());
    painter->setPen(edited ? theme::kAccent : theme::kFaintText);
    painter->drawText(words, Qt::AlignVCenter | Qt::AlignRight, remark);
    words.adjust(0, 0, -painter->fontMetrics().horizontalAdvance(remark) - 3, 0);
    painter->setFont(option.font);
    painter->setPen(plays ? theme::kAccent : theme::kText);
    painter->drawText(words, Qt::AlignVCenter | Qt::TextSingleLine,
                      option.fontMetrics.elidedText(row.name, Qt::ElideRight, words.width()));
    if (row.fitsHardware)
        paintHardwareMark(*painter, {option.rect.right() - 9, option.rect.center().y()},
                          plays ? theme::kAccent : theme::kFaintText);
    painter->restore();
}

} // namespace timbrel::editor
