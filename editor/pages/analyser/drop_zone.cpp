#include "editor/pages/analyser/drop_zone.h"

#include <cmath>

namespace timbrel::editor {

DropZone::DropZone(Context& context, std::function<void()> browse)
    : Graph(context, "dropZone", "Recordings",
            "Drop recordings anywhere on the window, or click to choose them."),
      browse_(std::move(browse))
{
    setCursor(Qt::PointingHandCursor);
    setFocusPolicy(Qt::NoFocus);
}

void DropZone::paint(Painter& painter)
{
    painter.well(rect());
    painter.setPen(QPen(pointer() ? theme::kAccent : theme::kOutline, 1.5, Qt::DashLine));
    painter.setBrush(Qt::NoBrush);
    painter.drawRoundedRect(QRectF(rect()).adjusted(16, 16, -16, -16), theme::kCorner, theme::kCorner);

    // A wave on the left turns into its harmonics on the right.
    const QPointF centre(width() / 2.0, height() / 2.0 - 56);
    QPolygonF wave;
    for (int x = 0; x <= 130; ++x)
        wave << centre + QPointF(x - 150,
                                 -30 * std::exp(-x / 70.0) * (std::sin(x / 4.0) + 0.4 * std::sin(x / 2.0)));
    painter.curve(wave, theme::kBlue);
    for (int h = 1; h <= 12; ++h) {
        const double tall = 66 / std::pow(h, 0.8) * (h % 3 == 0 ? 0.55 : 1);
        painter.box({centre.x() + 8 + 11 * h, centre.y() + 32 - tall, 7, tall}, theme::kAccent, 1.5);
    }

    const auto line = [&](double below, const QString& words, const QColor& colour) {
        painter.text({32, centre.y() + below, width() - 64.0, 28}, words, colour);
    };
    QFont font = theme::bodyFont();
    painter.setFont(font);
    line(92, "WAV, FLAC, AIFF, Ogg or MP3, or a whole folder: notes, bells, drums or any other sound.",
         theme::kDimText);
    line(114, "Low and high notes spread over the keyboard; soft and loud ones become layers.",
         theme::kDimText);
    font.setPixelSize(20);
    painter.setFont(font);
    line(58, "Drop a recording here, and play it", theme::kText);
}

bool DropZone::press(QPointF /*point*/, Qt::KeyboardModifiers /*modifiers*/)
{
    browse_();
    return false;
}

} // namespace timbrel::editor
