#include "editor/pages/effects/effects_page.h"

#include "editor/page/studio_notice.h"
#include "editor/pages/effects/effect_chain.h"
#include "editor/pages/effects/effect_panel.h"
#include "editor/pages/effects/effect_pictures.h"
#include "editor/routes/routes.h"
#include "editor/widgets/panel.h"

#include <QGridLayout>
#include <QStackedWidget>

#include <algorithm>

namespace timbrel::editor {
namespace {

/// A picture of an effect that adds it when clicked.
class EffectOffer : public QPushButton {
public:
    EffectOffer(const Document& document, EffectType type) : document_(document), sample_(sampleOf(type))
    {
        setObjectName("Add " + toQt(nameOf(type).key));
        setAccessibleName(objectName());
        setToolTip("Adds it to the patch.");
        setFocusPolicy(Qt::TabFocus);
        setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    }

protected:
    void paintEvent(QPaintEvent* /*event*/) override
    {
        Painter painter(this);
        painter.box(rect(), underMouse() ? theme::kGrid : theme::kWell);
        if (underMouse() || hasFocus())
            painter.outline(rect(), theme::kStudio);
        paintEffectSketch(painter, sample_, QRectF(rect()).adjusted(18, 34, -18, -30),
                          document_.engine() == EngineKind::Studio ? theme::kStudio : theme::kIdle);
        painter.text(QRectF(14, height() - 24, width() - 28, 18), purposeOf(sample_.type), theme::kDimText,
                     Qt::AlignLeft);
        painter.setFont(theme::headingFont());
        painter.text(QRectF(14, 8, width() - 28, 18), toQt(labelOf(sample_)), theme::kText, Qt::AlignLeft);
    }

private:
    static Effect sampleOf(EffectType type)
    {
        Effect effect = defaultEffect(type);
        if (type == EffectType::Equaliser) {
            effect.values[EqualiserParam::LowGain] = effect.values[EqualiserParam::HighGain] = 9;
            effect.values[EqualiserParam::MidGain] = -12;
        } else if (type == EffectType::Delay) {
            effect.values[DelayParam::Feedback] = 0.7;
            effect.values[DelayParam::Time] = 80;
        } else if (type == EffectType::Reverb) {
            effect.values[ReverbParam::Mix] = 1;
            effect.values[ReverbParam::Decay] = 20;
        }
        return effect;
    }

    static const char* purposeOf(EffectType type)
    {
        constexpr const char* purposes[] = {"Warmth, grit or fuzz",    "Bass, middle and treble",
                                            "Width and shimmer",       "A slow, hollow sweep",
                                            "Echoes, free or in time", "A room or a hall"};
        return purposes[indexOf(type)];
    }

    const Document& document_;
    Effect sample_;
};

} // namespace

EffectsPage::EffectsPage(Context& context)
    : Page(context), chain_(new EffectChain(context, [this] { refresh(); })), panels_(new QStackedWidget)
{
    auto* chain = new Panel("Effects", column({chain_}));
    chain->addBesideTitle(makeCaption("The sound passes from left to right. Drag to reorder."));
    chain->addToHeading(makeStudioNotice(document()));
    panels_->addWidget(makeInvitation());
    setLayout(column({{chain, 1}, {panels_, 3}}));
    // Undo shows the effect that it changed.
    connect(&document(), &Document::arrived, this,
            [this](const QString&, const QString&, bool, const Patch& before) {
                const std::vector<Effect>& effects = document().patch().effects;
                for (int index = 0; index < std::ssize(effects); ++index)
                    if (std::ranges::count(before.effects, effects[index]) == 0)
                        chain_->choose(index);
            });
}

QWidget* EffectsPage::makeInvitation()
{
    auto* grid = new QGridLayout;
    for (const EffectType type : kEffectTypes) {
        auto* offer = new EffectOffer(document(), type);
        connect(offer, &QPushButton::clicked, this, [this, type] { chain_->add(type); });
        grid->addWidget(offer, grid->count() / 3, grid->count() % 3);
    }
    return new Panel("Add an effect", grid);
}

void EffectsPage::refresh()
{
    QWidget* shown = panels_->widget(0);
    if (const Effect* effect = elementAt(document().patch().effects, chain_->chosen())) {
        QWidget*& panel = panelsByEffect_[{effect->type, effect->number}];
        if (!panel) {
            panel = makeEffectPanel(context(), *effect);
            panels_->addWidget(panel);
        }
        shown = panel;
    }
    panels_->setCurrentWidget(shown);
}

bool EffectsPage::reveal(const Place& place)
{
    const std::optional<StudioParameter> parameter = findInPatch(document(), place.parameter);
    if (place.kind != ItemKind::Patch || !parameter || parameter->home != StudioParameter::Home::Effect)
        return false;
    for (int index = 0; const Effect& effect : document().patch().effects) {
        if (effect.isSameAs({parameter->effectType, parameter->effectNumber}))
            chain_->choose(index);
        ++index;
    }
    return focusControl(toQt(parameter->key));
}

} // namespace timbrel::editor
