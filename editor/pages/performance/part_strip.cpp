#include "editor/pages/performance/part_strip.h"

#include "editor/pages/performance/part_edits.h"
#include "editor/pages/performance/part_summary.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/painter.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"

#include <QMenu>

#include <map>

namespace timbrel::editor {

PartStrip::PartStrip(Context& context, int channel)
    : context_(context), channel_(channel), name_(QString("Part %1").arg(channel + 1)),
      patch_(makeMenuButton(name_ + " patch", QString("The patch on MIDI channel %1.").arg(channel + 1),
                            [this](QMenu& menu) { fillMenu(menu); })),
      remove_(makeRemoveButton("Empty " + name_.toLower(), [this] { choose({}); })), controls_(new QWidget)
{
    QLabel* number = makeLabel(QString::number(channel + 1), theme::series(channel));
    number->setToolTip(QString("MIDI channel %1").arg(channel + 1));
    patch_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    const auto knob = [&](std::string_view key, const QString& label) {
        return (new Knob(context, bind(key)))->labelled(label);
    };
    const auto end = [&](std::string_view key, int Part::*member, const QString& label) {
        return (new Slider(context, bindRangeEnd(key, member)))->labelled(label);
    };
    controls_->setLayout(column(
        {{new PartSummary(context, channel), 1},
         {row({knob("volume", "Volume"), knob("pan", "Pan"), knob("transpose", "Transp.")}, 0), 1},
         row({{end("lowKey", &Part::lowKey, "Low"), 1}, {end("highKey", &Part::highKey, "High"), 1}}, 4)},
        4));
    QBoxLayout* all = column({row({number, {patch_, 1}, remove_}, 4), {controls_, 1000}, kSpring}, 4);
    all->setContentsMargins(5, 9, 5, 3);
    setLayout(all);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    setMinimumWidth(166);
    connect(&context.document, &Document::changed, this, [this] { refresh(); });
    refresh();
}

const Part* PartStrip::part() const
{
    return selectedPart(context_.document, channel_)(context_.document.library());
}

bool PartStrip::hasPatch() const
{
    return part() && !part()->patch.empty();
}

Binding PartStrip::bind(std::string_view key) const
{
    Document& document = context_.document;
    return bindItem<Part>(document, QString("part%1").arg(channel_ + 1), key,
                          selectedPart(document, channel_), name_);
}

Binding PartStrip::bindRangeEnd(std::string_view key, int Part::*end) const
{
    Binding binding = bind(key);
    binding.set = [this, end](double value) {
        Part range = *part();
        range.*end = static_cast<int>(value);
        if (range.lowKey > range.highKey) // One end pushes the other along.
            range.lowKey = range.highKey = range.*end;
        editKeyRange(context_, channel_, range.lowKey, range.highKey);
    };
    return binding;
}

void PartStrip::choose(const std::string& patch)
{
    editPerformance(context_.document, name_ + " patch",
                    [&](Performance& performance) { setPartPatch(performance, channel_, patch); });
}

void PartStrip::fillMenu(QMenu& menu)
{
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    const std::vector<Patch>& patches = context_.document.library().patches;
    const std::string chosen = part() ? part()->patch : "";
    if (const Patch* own = findNamed(patches, chosen)) {
        const Place place{.index = static_cast<int>(own - patches.data())};
        menu.addAction("Edit this patch", this, [this, place] { context_.reveal(place); });
        menu.addSeparator();
    }
    constexpr std::size_t kLongestFlatMenu = 20;
    std::map<std::string, QMenu*> categories;
    for (const Patch& patch : patches) {
        QMenu*& category = categories[patch.category];
        if (!category)
            category = patches.size() <= kLongestFlatMenu
                           ? &menu
                           : menu.addMenu(patch.category.empty() ? "No category"
                                                                 : plainCaption(toQt(patch.category)));
        QAction* action = category->addAction(plainCaption(toQt(patch.name)), this,
                                              [this, name = patch.name] { choose(name); });
        action->setCheckable(true);
        action->setChecked(patch.name == chosen);
    }
}

void PartStrip::refresh()
{
    const QString patch = hasPatch() ? toQt(part()->patch) : "Choose a patch";
    const int room = width() - (hasPatch() ? 90 : 56);
    patch_->setText(menuCaption(patch_->fontMetrics().elidedText(patch, Qt::ElideRight, room)));
    remove_->setVisible(hasPatch());
    controls_->setVisible(hasPatch());
    update();
}

void PartStrip::resizeEvent(QResizeEvent* /*event*/)
{
    refresh();
}

void PartStrip::paintEvent(QPaintEvent* /*event*/)
{
    Painter painter(this);
    if (!hasPatch())
        return painter.outline(rect(), theme::kRaised, 8);
    painter.box(rect(), theme::kPanel, 8);
    painter.box(QRectF(8, 0, width() - 16, 3), theme::series(channel_), 1.5);
}

} // namespace timbrel::editor
