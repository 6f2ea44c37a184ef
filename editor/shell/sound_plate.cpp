#include "editor/shell/sound_plate.h"

#include <utility>

namespace timbrel::editor {
namespace {

/// Both arrows are at the left, where they stay put as the buttons for an edited patch come and go.
constexpr int kPlateArrowWidth = 24;

} // namespace

SoundPlate::SoundPlate(Context& context, std::function<void(int)> step)
    : Graph(context, "patchPlate", "Sound", "What plays. The arrows step through the list."),
      step_(std::move(step))
{
    setFocusPolicy(Qt::NoFocus);
    setMinimumWidth(170);
    setFixedHeight(34);
    connect(&document(), &Document::changed, this,
            [this] { setToolTip(plainTip((title() + '\n' + remark()).trimmed())); });
}

QString SoundPlate::title() const
{
    const ItemKind playing = document().selection().playing;
    if (playing == ItemKind::Patch)
        return toQt(document().patch().name) + (document().isEdited(document().patch()) ? " *" : "");
    return toQt(playing == ItemKind::Performance ? document().performance()->name
                                                 : document().patchSet()->name);
}

QString SoundPlate::remark() const
{
    const ItemKind playing = document().selection().playing;
    const Patch& patch = document().patch();
    if (playing == ItemKind::Patch)
        return toQt(patch.description);
    return QString("%1. The pages edit %2%3")
        .arg(playing == ItemKind::Performance ? "Performance" : "PatchSet", toQt(patch.name),
             document().isEdited(patch) ? " *" : "");
}

void SoundPlate::paint(Painter& painter)
{
    const QString below = remark();
    const QRectF words = QRectF(rect()).adjusted(2 * kPlateArrowWidth + 6, 2, -8, -2);
    painter.well(rect());
    painter.text(words, below, theme::kDimText, Qt::AlignLeft | Qt::AlignBottom);
    QFont font = theme::bodyFont();
    font.setPixelSize(13);
    font.setBold(true);
    painter.setFont(font);
    painter.text(words, title(), theme::kText,
                 Qt::AlignLeft | (below.isEmpty() ? Qt::AlignVCenter : Qt::AlignTop));
    for (const int side : {-1, 1}) {
        const QPointF tip(kPlateArrowWidth + 1 + side * 14, height() / 2.0);
        painter.setPen(QPen(pointer() && sideAt(*pointer()) == side ? theme::kAccent : theme::kDimText, 1.6,
                            Qt::SolidLine, Qt::RoundCap));
        painter.drawPolyline(QPolygonF({tip + QPointF(-5 * side, -5), tip, tip + QPointF(-5 * side, 5)}));
    }
}

bool SoundPlate::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    if (const int side = sideAt(point); side != 0)
        step_(side);
    return false;
}

int SoundPlate::sideAt(QPointF point)
{
    return point.x() < kPlateArrowWidth ? -1 : point.x() < 2 * kPlateArrowWidth ? 1 : 0;
}

} // namespace timbrel::editor
