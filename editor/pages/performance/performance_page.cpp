#include "editor/pages/performance/performance_page.h"

#include "editor/browser/library_actions.h"
#include "editor/pages/performance/key_range.h"
#include "editor/pages/performance/part_edits.h"
#include "editor/pages/performance/part_strip.h"
#include "editor/pages/performance/processor_panel.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"
#include "editor/widgets/text_field.h"
#include "engine/model/library_edits.h"

namespace timbrel::editor {

PerformancePage::PerformancePage(Context& context) : Page(context)
{
    strips_ =
        new RowList([this](int channel) { return new PartStrip(this->context(), channel); }, Qt::Horizontal);
    strips_->setMinimumHeight(168);
    content_ = new QWidget;
    content_->setLayout(
        column({makeHead(), {makeZonesPanel(), 4}, {strips_, 5}, makeProcessorPanel(context)}, 6));
    invitation_ = makeInvitation();
    setLayout(column({content_, invitation_}));
    invitation_->hide();
    connect(&context, &Context::polled, this, [this] {
        const int reported = this->context().report().performance;
        if (std::exchange(reportedPerformance_, reported) != reported) {
            changedTo_ = reported;
            if (isVisible())
                refresh();
        }
    });
    connect(&document(), &Document::changed, this, [this, before = document().selection()]() mutable {
        const Selection now = document().selection();
        if (now.playing != before.playing || now.patchSet != before.patchSet ||
            now.performanceInSet != before.performanceInSet)
            changedTo_.reset();
        before = now;
    });
}

QLayout* PerformancePage::makeHead()
{
    const auto textOf = [this](std::string Performance::*member) {
        return [this, member] { return document().performance() ? document().performance()->*member : ""; };
    };
    const auto rename = [this](const std::string& text) {
        if (document().performance())
            document().edit("Rename", [&](Library& library) {
                renameItem(library, ItemKind::Performance, document().selection().performance, text);
            });
    };
    const auto describe = [this](const std::string& text) {
        editPerformance(document(), "Description", [&](Performance& edited) { edited.description = text; });
    };
    return row({{new TextField(document(), "performance.name", "Name", textOf(&Performance::name), rename,
                               TextField::Commit::WhenDone),
                 1},
                {new TextField(document(), "performance.description", "How to play it",
                               textOf(&Performance::description), describe),
                 3}},
               6);
}

QWidget* PerformancePage::makeZonesPanel()
{
    zones_ = new RowList([this](int channel) { return new KeyRange(context(), channel); });
    zones_->setSpacing(2);
    zones_->setMinimumHeight(38);
    // A scroll bar would push the zones out of line with the keys.
    zones_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* panel = new Panel("Keyboard", column({{zones_, 5}, {new KeyRuler, 1}}, 2));
    add_ = makeButton("Add part", "Puts the selected patch on the first free MIDI channel.",
                      [this] { addPart(); });
    studioNote_ = makeCaption("More than six parts play in Studio only.", theme::kStudio);
    auto* tools = new QWidget;
    tools->setLayout(row({add_,
                          makeButton("Split", "Puts the parts side by side on the keyboard.",
                                     [this] { editPerformance(document(), "Split", splitParts); }),
                          makeButton("Layer", "Gives every part the whole keyboard.",
                                     [this] { editPerformance(document(), "Layer", layerParts); }),
                          studioNote_},
                         4));
    panel->addBesideTitle(tools);
    routingNote_ = makeCaption({});
    panel->addToHeading(routingNote_);
    panel->addToHeading(
        new Switch(context(), bindItem<Performance>(document(), "performance", "keyboardRouting",
                                                    selectedPerformance(document()))));
    return panel;
}

QWidget* PerformancePage::makeInvitation()
{
    QLabel* words = makeLabel(
        "No performance is playing.\n\nA performance plays several patches at once:\nsplit or layered on "
        "one keyboard, or each on its own MIDI channel.");
    words->setAlignment(Qt::AlignCenter);
    QPushButton* start = makeButton("New performance", "Starts with the selected patch.",
                                    [this] { addPerformance(document()); });
    play_ = makeMenuButton(
        "Play a performance", "Plays one from the library, and shows it here.", [this](QMenu& menu) {
            for (int index = 0; const Performance& performance : document().library().performances) {
                menu.addAction(plainCaption(toQt(performance.name)), this,
                               [this, index] { document().play(ItemKind::Performance, index); });
                ++index;
            }
        });
    for (QPushButton* button : {start, play_})
        button->setMinimumSize(180, 36);
    return new Panel({}, column({kSpring, words, row({kSpring, start, play_, kSpring}), kSpring}, 16));
}

void PerformancePage::addPart()
{
    const std::string patch = document().patch().name;
    const int channel = freeChannel(*document().performance());
    editPerformance(document(), "Add part",
                    [&](Performance& edited) { setPartPatch(edited, channel, patch); });
    zones_->showRow(channel);
    strips_->showRow(channel);
}

std::optional<int> PerformancePage::heardPerformance() const
{
    const Selection& selection = document().selection();
    if (selection.playing != ItemKind::PatchSet)
        return selection.playing == ItemKind::Performance ? std::optional(selection.performance)
                                                          : std::nullopt;
    const std::vector<Performance>& all = document().library().performances;
    const std::string* name =
        elementAt(document().patchSet()->performances, changedTo_.value_or(document().sound().performance));
    const Performance* heard = name ? findNamed(all, *name) : nullptr;
    return heard ? std::optional(static_cast<int>(heard - all.data())) : std::nullopt;
}

void PerformancePage::refresh()
{
    const std::optional<int> heard = heardPerformance();
    content_->setVisible(heard.has_value());
    invitation_->setVisible(!heard);
    play_->setVisible(!document().library().performances.empty());
    if (!heard)
        return;
    Selection selection = document().selection();
    selection.performance = *heard;
    document().select(selection);

    const Performance& performance = *document().performance();
    const auto count = static_cast<int>(performance.parts.size());
    zones_->setCount(count);
    strips_->setCount(std::max(count, kModulePartCount));
    add_->setEnabled(freeChannel(performance) < kMaxParts);
    studioNote_->setVisible(count > kModulePartCount);
    routingNote_->setText(performance.keyboardRouting ? "One keyboard plays all the parts."
                                                      : "Each part answers its own MIDI channel.");
}

bool PerformancePage::reveal(const Place& place)
{
    if (place.kind != ItemKind::Performance)
        return false;
    if (heardPerformance() != place.index)
        document().play(ItemKind::Performance, place.index);
    refresh();
    if (place.element && elementAt(document().performance()->parts, *place.element))
        strips_->showRow(*place.element);
    if (place.parameter == kProcessorChannelSpec.key)
        focusControl("performance.processor1");
    else
        focusControl((place.element ? QString("part%1.").arg(*place.element + 1) : "performance.") +
                     toQt(place.parameter));
    return true;
}

} // namespace timbrel::editor
