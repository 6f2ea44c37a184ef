#include "editor/pages/envelopes/envelopes_page.h"

#include "editor/pages/envelopes/envelope_graph.h"
#include "editor/pages/envelopes/envelope_list.h"
#include "editor/pages/envelopes/envelope_panels.h"
#include "editor/pages/envelopes/idle_reasons.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

#include <QStackedWidget>

namespace timbrel::editor {
namespace {

constexpr Choice kSectionFaces[] = {{"shape", "Shape"}, {"keyScaling", "Key scaling"}};
const ParamSpec kSectionFaceSpec{
    .key = "sectionFace",
    .label = "Section controls",
    .kind = ValueKind::Choice,
    .choices = kSectionFaces,
    .help = "Whether the knobs below set the curve, or how it changes with the key."};

} // namespace

EnvelopesPage::EnvelopesPage(Context& context)
    : Page(context), graph_(new EnvelopeGraph(context)), graphPanel_(new Panel("Envelope", column({graph_}))),
      splitKey_(new Slider(context, bindPatch(document(), "splitKey"))), envelopePanels_(new QStackedWidget)
{
    auto* list = new EnvelopeList(context, envelope_, [this](EnvelopeId envelope) {
        envelope_ = envelope;
        showChoice();
    });
    graphPanel_->addToHeading(splitKey_);
    graphPanel_->addToHeading(
        (new ChoiceButtons(context, bindView(kSectionFaceSpec, keyScaling_, [this] { showChoice(); })))
            ->labelled({}));
    for (const EnvelopeId envelope : kEnvelopeIds)
        envelopePanels_->addWidget(makeEnvelopePanel(context, envelope));
    envelopePanels_->setMinimumWidth(170);
    QBoxLayout* sections = row({});
    for (const SectionId section : kSectionIds) {
        sectionFaces_[section] = new QStackedWidget;
        QWidget* panel = makeSectionPanel(context, section, *sectionFaces_[section]);
        panel->setMaximumHeight(216);
        sections->addWidget(panel, 1);
    }
    setLayout(
        row({{list, 1}, {column({{row({{graphPanel_, 5}, {envelopePanels_, 1}}), 5}, {sections, 2}}), 7}}));
    showChoice();
}

void EnvelopesPage::showChoice()
{
    graph_->setEnvelope(envelope_);
    graphPanel_->setTitle(toQt(nameOf(envelope_).label) + " envelope");
    splitKey_->setVisible(keyScaling_);
    envelopePanels_->setCurrentIndex(static_cast<int>(indexOf(envelope_)));
    for (QStackedWidget* faces : sectionFaces_)
        faces->setCurrentIndex(static_cast<int>(indexOf(envelope_) + (keyScaling_ ? kEnvelopeCount : 0)));
    update();
}

void EnvelopesPage::animate()
{
    graph_->update();
}

bool EnvelopesPage::reveal(const Place& place)
{
    const bool isSplit = place.parameter == "splitKey";
    if (place.kind != ItemKind::Patch || !(place.envelope || place.section || place.lfo || isSplit))
        return false;
    envelope_ = place.lfo ? depthEnvelopeOf(*place.lfo) : place.envelope.value_or(envelope_);
    const QString key = toQt(place.parameter);
    keyScaling_ = isSplit || key.contains("Up") || key.contains("Down");
    showChoice();
    const QString envelope = toQt(nameOf(envelope_).key) + '.';
    const QString section = place.section ? toQt(nameOf(*place.section).key) + '.' : "";
    const QString lfo = lfoOf(envelope_) ? toQt(nameOf(*lfoOf(envelope_)).key) + '.' : "";
    for (const QString& id :
         QStringList{envelope + section + key, section + key, lfo + key, "patch." + key, "envelope"})
        if (focusControl(id))
            break;
    return true;
}

} // namespace timbrel::editor
