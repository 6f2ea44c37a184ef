#include "editor/pages/performance/performance_page.h"

#include "editor/browser/library_actions.h"
#include "editor/pages/performance/part_edits.h"
#include "editor/pages/performance/part_row.h"
#include "editor/pages/performance/processor_panel.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/row_list.h"
#include "editor/widgets/text_field.h"
#include "engine/model/library_edits.h"

namespace timbrel::editor {
namespace {

Binding bindPerformance(Document& document, std::string_view key)
{
    return bindItem<Performance>(document, "performance", key, selectedPerformance(document));
}

} // namespace

PerformancePage::PerformancePage(Context& context) : Page(context)
{
    content_ = new QWidget;
    content_->setLayout(column({makeHeadPanel(), {makePartsPanel(), 1}, makeProcessorPanel(context)}));
    invitation_ = makeInvitation();
    setLayout(column({content_, invitation_}));
    invitation_->hide();
}

QWidget* PerformancePage::makeHeadPanel()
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
    auto* haas = new Slider(context(), bindPerformance(document(), "haasMs"));
    haas->setFixedWidth(170);
    auto* name = new TextField(document(), "performance.name", "Name", textOf(&Performance::name), rename,
                               TextField::Commit::WhenDone);
    name->setFixedWidth(260);
    auto* panel =
        new Panel("Performance", row({new TextField(document(), "performance.description", "How to play it",
                                                    textOf(&Performance::description), describe)}));
    panel->addBesideTitle(name);
    play_ =
        makeButton("Play this performance", "Something else is playing, so edits here are not heard.",
                   [this] { document().play(ItemKind::Performance, document().selection().performance); });
    panel->addToHeading(play_);
    panel->addToHeading(haas);
    return panel;
}

QWidget* PerformancePage::makePartsPanel()
{
    add_ = makeButton("Add part", "Puts the selected patch on the first free MIDI channel.",
                      [this] { addPart(); });
    studioNote_ = makeCaption("More than six parts play in Studio only.", theme::kStudio);
    parts_ = new RowList([this](int channel) { return new PartRow(context(), channel); });
    auto* panel = new Panel("Parts", column({parts_}));
    panel->addBesideTitle(studioNote_);
    panel->addBesideTitle(add_);
    routingNote_ = makeCaption({});
    panel->addToHeading(routingNote_);
    panel->addToHeading(new Switch(context(), bindPerformance(document(), "keyboardRouting")));
    return panel;
}

QWidget* PerformancePage::makeInvitation()
{
    QLabel* words =
        makeLabel("A performance plays several patches at once:\nsplit or layered on one keyboard, or "
                  "each on its own MIDI channel.");
    words->setAlignment(Qt::AlignCenter);
    QPushButton* start = makeButton("New performance", "Starts with the selected patch.",
                                    [this] { addPerformance(document()); });
    return new Panel({}, column({kSpring, words, row({kSpring, start, kSpring}), kSpring}));
}

void PerformancePage::addPart()
{
    const std::string patch = document().patch().name;
    const int channel = freeChannel(*document().performance());
    editPerformance(document(), "Add part",
                    [&](Performance& edited) { setPartPatch(edited, channel, patch); });
    parts_->showRow(channel);
}

bool PerformancePage::isPlaying() const
{
    const Performance* playing = elementAt(document().sound().performances, document().sound().performance);
    return playing && playing->name == document().performance()->name;
}

void PerformancePage::refresh()
{
    const Performance* performance = document().performance();
    content_->setVisible(performance != nullptr);
    invitation_->setVisible(performance == nullptr);
    if (!performance)
        return;
    parts_->setCount(static_cast<int>(performance->parts.size()));
    add_->setEnabled(freeChannel(*performance) < kMaxParts);
    studioNote_->setVisible(std::ssize(performance->parts) > kModulePartCount);
    play_->setVisible(!isPlaying());
    routingNote_->setText(performance->keyboardRouting
                              ? "One keyboard plays every part whose range holds the key."
                              : "Each part answers its own MIDI channel. For splits and layers, switch on:");
}

bool PerformancePage::reveal(const Place& place)
{
    if (place.kind != ItemKind::Performance)
        return false;
    refresh();
    if (place.element && elementAt(document().performance()->parts, *place.element))
        parts_->showRow(*place.element);
    if (place.parameter == kProcessorChannelSpec.key)
        focusControl("performance.processor1");
    else
        focusControl((place.element ? QString("part%1.").arg(*place.element + 1) : "performance.") +
                     toQt(place.parameter));
    return true;
}

} // namespace timbrel::editor
