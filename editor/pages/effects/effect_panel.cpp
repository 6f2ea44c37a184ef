#include "editor/pages/effects/effect_panel.h"

#include "editor/page/studio/studio_binding.h"
#include "editor/pages/effects/effect_pictures.h"
#include "editor/pages/effects/effect_tone.h"
#include "editor/routes/routes.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/panel.h"

#include <algorithm>

namespace timbrel::editor {
namespace {

/// The patch's effect with the type and number of `like`, or else `like` switched off.
Effect effectLike(const Patch& patch, Effect like)
{
    const auto found =
        std::ranges::find_if(patch.effects, [&](const Effect& each) { return each.isSameAs(like); });
    like.enabled = false;
    return found == patch.effects.end() ? like : *found;
}

class EffectGraph : public ParameterGraph {
public:
    EffectGraph(Context& context, const Effect& effect, const QString& part)
        : ParameterGraph(context, toQt(labelOf(effect)) + ' ' + part, toQt(labelOf(effect)),
                         "Drag the points. Where a point names a third value, the wheel changes that."),
          like_(effect), parameters_(studioParametersOf(effect))
    {
    }

protected:
    Effect effect() const { return effectLike(document().patch(), like_); }
    /// As its routes have moved it.
    Effect liveEffect() const
    {
        Effect live = effect();
        for (const StudioParameter& parameter : parameters_)
            if (parameter.spec->modulatable)
                live.values[parameter.index] = liveValueOf(context(), parameter);
        return live;
    }
    bool isOn() const override { return effect().enabled; }

private:
    Effect like_;
    std::vector<StudioParameter> parameters_;
};

class EffectShapeGraph : public EffectGraph {
public:
    EffectShapeGraph(Context& context, const Effect& effect) : EffectGraph(context, effect, "shape")
    {
        connect(&context, &Context::voicesMoved, this, [this] {
            if (isVisible() && liveEffect() != painted_)
                update();
        });
    }

    std::vector<GraphHandle> handles() const override
    {
        return shapeHandlesOf(effect(), area(), document().stage().tempoBpm);
    }

protected:
    void paintPicture(Painter& painter) override
    {
        painted_ = liveEffect();
        const double tempoBpm = document().stage().tempoBpm;
        paintEffectSketch(painter, painted_, area(), tint(), tempoBpm);
        painter.text(QRectF(12, height() - 19, width() - 24, 16), shapeCaptionOf(effect(), tempoBpm),
                     theme::kFaintText, Qt::AlignLeft);
    }

private:
    QRectF area() const { return QRectF(rect()).adjusted(14, 14, -14, -26); }

    Effect painted_;
};

class EffectToneGraph : public EffectGraph {
public:
    EffectToneGraph(Context& context, const Effect& effect)
        : EffectGraph(context, effect, "tone"), spectrum_(context, *this)
    {
    }

    std::vector<GraphHandle> handles() const override { return toneHandlesOf(effect(), plot()); }

protected:
    void paintPicture(Painter& painter) override
    {
        const auto curveOf = [this](const Effect& drawn, double sweep = 0) {
            return plot().curveOf([&](double hz) { return toneDbAt(drawn, hz, sweep); });
        };
        plot().paintGrid(painter);
        spectrum_.paint(painter, plot());
        const Effect setting = effect();
        if (setting.type == EffectType::Phaser)
            for (const double end : {-1, 1})
                painter.curve(curveOf(setting, end), theme::faded(tint(), 0.35), 1);
        if (const Effect live = liveEffect(); live != setting)
            painter.curve(curveOf(live), theme::kLive, 1);
        const QPolygonF curve = curveOf(setting);
        painter.fillUnder(curve, setting.type == EffectType::Equaliser ? plot().yOf(0) : plot().area.bottom(),
                          tint(), 0.22);
        painter.curve(curve, tint());
        painter.text(plot().area.adjusted(0, 0, -4, 0), toneCaptionOf(setting.type), theme::kFaintText,
                     Qt::AlignRight | Qt::AlignTop);
    }

private:
    FrequencyPlot plot() const
    {
        return {QRectF(rect()).adjusted(8, 8, -8, -18), toneRangeOf(effect().type)};
    }

    LiveSpectrum spectrum_;
};

const char* whyEffectIsIdle(const Effect& effect, const StudioParameter& parameter)
{
    if (!effect.enabled)
        return "The effect is off.";
    const bool synced = effect.type == EffectType::Delay && effect.values[DelayParam::Sync] != 0;
    return synced && parameter.index == indexOf(DelayParam::Time) ? "Sync sets the time." : nullptr;
}

} // namespace

QWidget* makeEffectPanel(Context& context, const Effect& effect)
{
    Document& document = context.document;
    QBoxLayout* graphs = row({{new EffectToneGraph(context, effect), 1}});
    if (hasShapePicture(effect.type))
        graphs->insertWidget(0, new EffectShapeGraph(context, effect), 1);
    QBoxLayout* controls = row({kSpring});
    auto* panel = new Panel(toQt(labelOf(effect)), column({{graphs, 4}, {controls, 1}}, 6));
    for (const StudioParameter& parameter : studioParametersOf(effect)) {
        Binding binding = bindStudio(document, parameter);
        if (parameter.index == StudioParameter::kEffectSwitch) {
            panel->addBesideTitle((new Switch(context, std::move(binding)))->labelled({}));
            continue;
        }
        binding.whyInert = [&document, effect, parameter] {
            return QString(whyEffectIsIdle(effectLike(document.patch(), effect), parameter));
        };
        const bool fewChoices =
            parameter.spec->kind == ValueKind::Choice && parameter.spec->choices.size() <= 4;
        Control* control = fewChoices ? new ChoiceButtons(context, std::move(binding))
                                      : makeControl(context, std::move(binding));
        if (parameter.spec->kind == ValueKind::Number || parameter.spec->kind == ValueKind::Whole) {
            control->setMinimumWidth(96);
            controls->addWidget(control);
        } else {
            controls->addWidget(control, 0, Qt::AlignVCenter);
        }
    }
    controls->addStretch(1);
    return panel;
}

} // namespace timbrel::editor
