#include "editor/pages/morph/scale_mask.h"

#include "editor/page/source/fraction_text.h"
#include "engine/studio/sources/morph/parameters.h"
#include "engine/studio/sources/morph/settings.h"

#include <QKeyEvent>

namespace timbrel::editor {

using studio::morph::kDegreeCount;

ScaleMask::ScaleMask(Context& context)
    : SourceGraph(
          context, studio::morph::parameters(), "morph.customScale", "Scale degrees",
          "The just intervals above the key note that Snap allows. Click one, or press Space, to switch it.")
{
    setMaximumHeight(48);
}

QRectF ScaleMask::cellOf(int degree) const
{
    const double pitch = (width() + 3.0) / kDegreeCount;
    return {std::round(degree * pitch), 0, std::round(pitch - 3), static_cast<double>(height())};
}

void ScaleMask::paint(Painter& painter)
{
    using studio::morph::Param;
    const studio::SourceParameters values = settings();
    const studio::Values<Param> now(values);
    for (int degree = 0; degree < kDegreeCount; ++degree) {
        const QRectF cell = cellOf(degree);
        const bool allowed = (studio::morph::degreesOf(values) >> degree & 1) != 0;
        const QColor colour = now.isOn(Param::Snap) ? theme::kAccent : theme::kIdle;
        painter.box(cell, allowed ? theme::faded(colour, 0.25) : theme::kWell, 4);
        if (allowed)
            painter.box(QRectF(cell.left() + 4, cell.bottom() - 3, cell.width() - 8, 2), colour, 1);
        if ((pointer() && cell.contains(*pointer())) || (hasKeyboardFocus() && degree == cursor_))
            painter.outline(cell, theme::kText, 4);
        const QString note =
            toQt(specOf(Param::Key).format((now.as<int>(Param::Key) + degree) % kDegreeCount));
        painter.text(cell.translated(0, -9), note, allowed ? theme::kText : theme::kFaintText);
        painter.text(cell.translated(0, 6), fractionText(studio::morph::kDegreeRatios[degree]),
                     allowed ? theme::kDimText : theme::kFaintText);
    }
}

bool ScaleMask::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    cursor_ = std::clamp(static_cast<int>(point.x() * kDegreeCount / width()), 0, kDegreeCount - 1);
    toggle();
    return false;
}

void ScaleMask::keyPressEvent(QKeyEvent* event)
{
    if (const int step = arrowDirection(*event).x(); step != 0)
        cursor_ = (cursor_ + step + kDegreeCount) % kDegreeCount;
    else if (event->key() == Qt::Key_Space)
        toggle();
    else
        SourceGraph::keyPressEvent(event);
}

void ScaleMask::toggle()
{
    using studio::morph::Param;
    const int degrees = studio::morph::degreesOf(settings()) ^ 1 << cursor_;
    document().editPatch("Scale", [&](Patch& patch) {
        setSourceValue(patch, specOf(Param::Scale), indexOf(studio::morph::Scale::Custom));
        setSourceValue(patch, specOf(Param::CustomScale), degrees);
    });
}

} // namespace timbrel::editor
