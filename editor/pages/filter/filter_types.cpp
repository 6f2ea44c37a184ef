#include "editor/pages/filter/filter_types.h"

#include "editor/page/context.h"
#include "editor/page/studio/frequency_plot.h"
#include "editor/page/studio/studio_binding.h"
#include "editor/widgets/painter.h"
#include "engine/model/studio/responses.h"

#include <cmath>

namespace timbrel::editor {

FilterTypes::FilterTypes(Context& context) : Control(context, bindVoice(context.document, "filterType"))
{
    setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Expanding);
}

QRectF FilterTypes::rowOf(FilterType type) const
{
    constexpr double gap = 3;
    const double pitch = (height() + gap) / static_cast<double>(spec().choices.size());
    return {0, std::round(pitch * static_cast<double>(indexOf(type))), 1.0 * width(),
            std::round(pitch - gap)};
}

void FilterTypes::paint(Painter& painter)
{
    for (int index = 0; index < std::ssize(spec().choices); ++index) {
        const auto type = static_cast<FilterType>(index);
        const QRectF card = rowOf(type);
        const bool chosen = index == value();
        painter.box(card, chosen ? theme::kRaised : theme::kWell, 4);
        if (chosen)
            painter.outline(card, tint(), 4);
        const FrequencyPlot sketch{QRectF(8, card.center().y() - 9, 42, 18), {-30, 12}};
        const FilterDesign design = designOf({.type = type, .cutoffHz = 630, .resonance = 0.15});
        painter.curve(sketch.curveOf([&](double hz) { return design.gainDbAt(hz); }),
                      chosen ? tint() : theme::kIdle, 1);
        painter.text(card.adjusted(60, 0, -2, 0), toQt(spec().choices[index].label),
                     chosen ? ink() : theme::kFaintText, Qt::AlignLeft);
    }
}

void FilterTypes::activate(QPointF where)
{
    const auto count = static_cast<double>(spec().choices.size());
    setValue(where.y() < 0 ? std::fmod(value() + 1, count) : std::floor(where.y() * count / height()));
}

} // namespace timbrel::editor
