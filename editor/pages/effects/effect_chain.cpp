#include "editor/pages/effects/effect_chain.h"

#include "editor/document/qt_text.h"
#include "editor/pages/effects/effect_pictures.h"
#include "engine/model/studio/studio_parameters.h"

#include <QKeyEvent>

#include <algorithm>
#include <cmath>

namespace timbrel::editor {
namespace {

constexpr int kEffectCards = static_cast<int>(kMaxEffects);
constexpr double kEffectCardGap = 14;

} // namespace

EffectChain::EffectChain(Context& context, std::function<void()> onChoice)
    : Graph(context, "effects.chain", "Effects",
            "Click one to edit it, and drag it to move it. Its lamp switches it. On the keyboard: arrows "
            "choose, Shift and arrows move, Space switches and Delete removes."),
      onChoice_(std::move(onChoice))
{
}

int EffectChain::chosen() const
{
    if (!chosen_)
        return count() < kEffectCards ? count() : 0;
    const std::vector<Effect>& effects = document().patch().effects;
    const auto found =
        std::ranges::find_if(effects, [this](const Effect& each) { return each.isSameAs(*chosen_); });
    return found == effects.end() ? 0 : static_cast<int>(found - effects.begin());
}

void EffectChain::choose(int index)
{
    const Effect* effect = elementAt(document().patch().effects, index);
    chosen_ = effect ? std::optional(*effect) : std::nullopt;
    update();
    onChoice_();
}

void EffectChain::add(EffectType type)
{
    if (count() == kEffectCards)
        return;
    document().editPatch("Add " + toQt(nameOf(type).key), [type](Patch& patch) { addEffect(patch, type); });
    choose(count() - 1);
}

void EffectChain::moveChosenTo(int index)
{
    const int from = chosen();
    if (from >= count() || std::clamp(index, 0, count() - 1) == from)
        return;
    const int to = std::clamp(index, 0, count() - 1);
    chosen_ = document().patch().effects[from];
    document().editPatch("Move effect", [&](Patch& patch) {
        patch.effects.erase(patch.effects.begin() + from);
        patch.effects.insert(patch.effects.begin() + to, *chosen_);
    });
}

void EffectChain::toggle(int index)
{
    if (index < count())
        document().editPatch("Switch effect", [index](Patch& patch) {
            patch.effects[index].enabled = !patch.effects[index].enabled;
        });
}

void EffectChain::remove(int index)
{
    if (index < count())
        document().editPatch("Remove effect", [index](Patch& patch) { removeEffect(patch, index); });
}

QRectF EffectChain::cardOf(int index) const
{
    const double pitch = (width() + kEffectCardGap) / kEffectCards;
    return {std::round(index * pitch), 0, std::round(pitch - kEffectCardGap), 1.0 * height()};
}

int EffectChain::indexAt(double x) const
{
    return std::clamp(static_cast<int>(x * kEffectCards / width()), 0, kEffectCards - 1);
}

bool EffectChain::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const int index = indexAt(point.x());
    const auto hits = [&](QPointF button) { return index < count() && QLineF(point, button).length() < 11; };
    if (hits(crossOf(index))) {
        remove(index);
        return false;
    }
    choose(index);
    if (hits(switchOf(index))) {
        toggle(index);
        return false;
    }
    return index < count();
}

void EffectChain::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    moveChosenTo(indexAt(point.x()));
}

void EffectChain::keyPressEvent(QKeyEvent* event)
{
    const int step = arrowDirection(*event).x();
    if (step != 0 && event->modifiers() & Qt::ShiftModifier)
        moveChosenTo(chosen() + step);
    else if (step != 0)
        choose(std::clamp(chosen() + step, 0, kEffectCards - 1));
    else if (event->key() == Qt::Key_Space)
        toggle(chosen());
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        remove(chosen());
    else
        Graph::keyPressEvent(event);
}

void EffectChain::paintCard(Painter& painter, int index) const
{
    const Effect& effect = document().patch().effects[index];
    const QRectF card = cardOf(index);
    const bool heard = effect.enabled && document().engine() == EngineKind::Studio;
    const QColor colour = heard ? theme::kStudio : theme::kIdle;
    painter.box(card, index == chosen() ? theme::kRaised : theme::kWell);
    painter.dot(switchOf(index), 5.5, colour);
    if (!effect.enabled)
        painter.dot(switchOf(index), 4, theme::kWell);
    painter.text(QRectF(card.left() + 26, 4, card.width() - 50, 18), toQt(labelOf(effect)),
                 heard ? theme::kText : theme::kFaintText, Qt::AlignLeft);
    const bool aimed = pointer() && QLineF(*pointer(), crossOf(index)).length() < 11;
    painter.setPen(QPen(aimed ? theme::kDanger : theme::kFaintText, 1.4, Qt::SolidLine, Qt::RoundCap));
    for (const QPointF arm : {QPointF(3.5, 3.5), QPointF(3.5, -3.5)})
        painter.drawLine(crossOf(index) - arm, crossOf(index) + arm);
    paintEffectSketch(painter, effect, card.adjusted(9, 27, -9, -7), colour, document().stage().tempoBpm);
}

void EffectChain::paint(Painter& painter)
{
    for (int index = 0; index < kEffectCards; ++index) {
        const QRectF card = cardOf(index);
        if (index < count())
            paintCard(painter, index);
        else
            painter.outline(card, index == count() ? theme::kOutline : theme::kRaised);
        if (index == count())
            painter.text(card, "+ Add an effect",
                         pointer() && pointer()->x() > card.left() ? theme::kText : theme::kDimText);
        if (index == chosen())
            painter.outline(card,
                            document().engine() == EngineKind::Studio ? theme::kStudio : theme::kDimText);
        if (index > 0 && index <= count()) {
            const QPointF tip(card.left() - 5, card.center().y());
            painter.setPen(QPen(theme::kFaintText, 1.4, Qt::SolidLine, Qt::RoundCap));
            painter.drawPolyline(QPolygonF({tip + QPointF(-4, -4), tip, tip + QPointF(-4, 4)}));
        }
    }
}

} // namespace timbrel::editor
