#include "editor/pages/performance/part_row.h"

#include "editor/pages/performance/key_range.h"
#include "editor/pages/performance/part_edits.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"

#include <QMenu>

namespace timbrel::editor {
namespace {

constexpr int kPatchButtonWidth = 140;

} // namespace

PartRow::PartRow(Context& context, int channel)
    : context_(context), channel_(channel), name_(QString("Part %1").arg(channel + 1)),
      patch_(makeMenuButton(name_ + " patch", "The patch that this part plays.",
                            [this](QMenu& menu) { fillMenu(menu); }))
{
    QLabel* number = makeLabel(QString::number(channel + 1), theme::series(channel));
    number->setToolTip(QString("MIDI channel %1").arg(channel + 1));
    number->setAlignment(Qt::AlignCenter);
    number->setFixedWidth(18);
    patch_->setFixedWidth(kPatchButtonWidth);

    const auto slider = [&](Binding binding, const QString& label, int width) {
        Control* control = (new Slider(context, std::move(binding)))->labelled(label);
        control->setFixedWidth(width);
        return control;
    };
    auto* range = new KeyRange(context, channel);
    setLayout(row({number,
                   patch_,
                   slider(bind("volume"), "Volume", 104),
                   slider(bind("pan"), "Pan", 84),
                   slider(bindRangeEnd("lowKey", &Part::lowKey), {}, 48),
                   {range, 1},
                   slider(bindRangeEnd("highKey", &Part::highKey), {}, 48),
                   makeRemoveButton("Empty " + name_.toLower(), [this] { choose({}); })},
                  6));
    setMaximumHeight(46);
    connect(&context.document, &Document::changed, this, [this] { refresh(); });
    connect(&context, &Context::voicesMoved, range, [range] { range->update(); });
    refresh();
}

const Part* PartRow::part() const
{
    return selectedPart(context_.document, channel_)(context_.document.library());
}

Binding PartRow::bind(std::string_view key) const
{
    Document& document = context_.document;
    return bindItem<Part>(document, QString("part%1").arg(channel_ + 1), key,
                          selectedPart(document, channel_), name_)
        .inertWhen([this] { return QString(part()->patch.empty() ? "This part has no patch." : ""); });
}

Binding PartRow::bindRangeEnd(std::string_view key, int Part::*end) const
{
    Binding binding = bind(key);
    binding.set = [this, end, name = binding.name](double value) {
        editPerformance(context_.document, name, [&](Performance& performance) {
            Part& edited = performance.parts.at(channel_);
            edited.*end = static_cast<int>(value);
            if (edited.lowKey > edited.highKey) // One end pushes the other along.
                edited.lowKey = edited.highKey = static_cast<int>(value);
        });
    };
    binding.whyInert = [this, otherwise = binding.whyInert] {
        const Document& document = context_.document;
        return document.engine() == EngineKind::Module && !document.performance()->keyboardRouting
                   ? "The module ignores key ranges. Switch keyboard routing on."
                   : otherwise();
    };
    return binding;
}

void PartRow::choose(const std::string& patch)
{
    editPerformance(context_.document, name_ + " patch",
                    [&](Performance& performance) { setPartPatch(performance, channel_, patch); });
}

void PartRow::fillMenu(QMenu& menu)
{
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    const std::vector<Patch>& patches = context_.document.library().patches;
    if (const Patch* own = findNamed(patches, part()->patch)) {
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
        action->setChecked(patch.name == part()->patch);
    }
}

void PartRow::refresh()
{
    const QString patch = part() && !part()->patch.empty() ? toQt(part()->patch) : "No patch";
    patch_->setText(
        menuCaption(patch_->fontMetrics().elidedText(patch, Qt::ElideRight, kPatchButtonWidth - 36)));
}

} // namespace timbrel::editor
