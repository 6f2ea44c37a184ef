#include "editor/pages/analyser/analyser_page.h"

#include "editor/page/dialogs.h"
#include "editor/pages/analyser/drop_zone.h"
#include "editor/pages/analyser/note_comparison.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "engine/model/library_edits.h"
#include "engine/model/midi.h"

#include <QHeaderView>
#include <QLineEdit>
#include <QProgressBar>
#include <QStackedWidget>
#include <QTreeWidget>

namespace timbrel::editor {
namespace {

constexpr int kAnalyserSideWidth = 264;
constexpr int kErrorColumn = 3;
constexpr int kAnalyserProgressMs = 50;
constexpr int kAnalyserRestartMs = 300;

const ParamSpec kKeyIsGivenSpec{.key = "keyIsGiven",
                                .label = "Set the key",
                                .kind = ValueKind::Switch,
                                .help = "Takes every note to be on this key, instead of finding its pitch."};
const ParamSpec kGivenKeySpec{.key = "givenKey",
                              .label = "Key",
                              .kind = ValueKind::Whole,
                              .unit = Unit::Key,
                              .range = {kModuleLowestKey, kModuleHighestKey},
                              .initial = 60,
                              .help = "The key that was recorded."};

QString findingsOf(const Patch& patch)
{
    const bool held = patch.envelopes[EnvelopeId::Amplitude].segments[SectionId::Sustain].target > 0;
    QStringList parts{held ? "A held sound" : "A decaying sound",
                      QString("attack %1\u00a0ms").arg(patch.sections[SectionId::Attack].lengthMs)};
    for (const LfoId lfo : {LfoId::Vibrato, LfoId::Tremolo})
        if (patch.lfos[lfo].enabled)
            parts << QString("%1 at %2\u00a0Hz")
                         .arg(toQt(nameOf(lfo).key))
                         .arg(patch.lfos[lfo].rateHz, 0, 'f', 1);
    if (patch.envelopes[EnvelopeId::NoiseMix].initial > 0)
        parts << "some noise";
    return parts.join(", ") + '.';
}

QTreeWidgetItem* itemFor(const analysis::Analysis& result, const analysis::NoteReport& note)
{
    const QString file = pathToQt(std::filesystem::path(result.recordings[note.recording].name).filename());
    auto* item =
        new QTreeWidgetItem({toQt(keyName(note.key)), file, QString::number(note.velocity), QString()});
    for (int i = 0; i < item->columnCount(); ++i)
        item->setToolTip(i, plainTip(toQt(result.describe(note))));
    return item;
}

} // namespace

AnalyserPage::AnalyserPage(Context& context)
    : Page(context), stage_(new QStackedWidget), comparison_(new NoteComparison(context))
{
    stage_->addWidget(new DropZone(context, [this] { browse(); }));
    stage_->addWidget(comparison_);
    setLayout(row({column({{makeNotesPanel(), 1}, makePatchPanel()}), {stage_, 1}}));

    progressTimer_.setInterval(kAnalyserProgressMs);
    progressTimer_.callOnTimeout(this, &AnalyserPage::showProgress);
    connect(&context.tasks, &Tasks::changed, this, &AnalyserPage::showProgress);
    restartTimer_.setInterval(kAnalyserRestartMs);
    restartTimer_.setSingleShot(true);
    restartTimer_.callOnTimeout(this, &AnalyserPage::start);
}

QWidget* AnalyserPage::makeNotesPanel()
{
    notes_ = new QTreeWidget;
    notes_->setObjectName("analysedNotes");
    notes_->setAccessibleName("Recorded notes");
    notes_->setHeaderLabels({"Key", "File", "Vel.", "Error"});
    notes_->setRootIsDecorated(false);
    notes_->setTextElideMode(Qt::ElideMiddle);
    notes_->setStyleSheet(
        QString(
            "QHeaderView, QHeaderView::section { background: %1; color: %2; border: none; padding: 0 2px; }"
            "QTreeView::item { padding: 3px; border: none; }")
            .arg(theme::kWell.name(), theme::kFaintText.name()));
    notes_->header()->setFont(theme::smallFont());
    notes_->header()->setStretchLastSection(false);
    notes_->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    notes_->header()->setSectionResizeMode(1, QHeaderView::Stretch);
    connect(notes_, &QTreeWidget::currentItemChanged, this, &AnalyserPage::showChosenNote);

    leftOut_ = makeNote({}, theme::kWarning);
    leftOut_->setObjectName("leftOut");
    leftOut_->hide();

    progress_ = new QProgressBar;
    progress_->setAccessibleName("Progress of the analysis");
    progressRow_ = new QWidget;
    progressRow_->setLayout(
        row({{progress_, 1}, makeButton("Stop", "Cancels the analysis.", [this] { task_->cancel(); })}));
    progressRow_->hide();

    Control* given =
        makeControl(context(), bindView(kKeyIsGivenSpec, keyIsGiven_, [this] { restartTimer_.start(); }));
    Control* key = new Slider(context(), bindView(kGivenKeySpec, givenKey_, [this] {
                                             if (keyIsGiven_)
                                                 restartTimer_.start();
                                         }).inertWhen([this] {
        return keyIsGiven_ ? "" : "The analyser finds the pitch itself.";
    }));

    auto* panel = new Panel("Notes", column({{notes_, 1}, leftOut_, progressRow_, row({given, {key, 1}})}));
    panel->addToHeading(
        makeButton("Open recordings", "Choose the files of one instrument.", [this] { browse(); }));
    panel->setFixedWidth(kAnalyserSideWidth);
    return panel;
}

QWidget* AnalyserPage::makePatchPanel()
{
    name_ = new QLineEdit;
    name_->setObjectName("analysedName");
    name_->setAccessibleName("Name of the new patch");
    name_->setPlaceholderText("Name");
    connect(name_, &QLineEdit::returnPressed, this, &AnalyserPage::accept);
    findings_ = makeNote("Nothing has been analysed yet.");
    add_ =
        makeButton("Add to library", "Adds the result as a new patch, and selects it.", [this] { accept(); });
    add_->setEnabled(false);
    auto* panel = new Panel("New patch", column({findings_, name_, add_}));
    panel->setFixedWidth(kAnalyserSideWidth);
    return panel;
}

bool AnalyserPage::takeFiles(const std::vector<std::filesystem::path>& paths)
{
    if (paths.empty())
        return false;
    paths_ = paths;
    start();
    return true;
}

void AnalyserPage::browse()
{
    takeFiles(chooseFilesToOpen(
        this, "Analyse recordings",
        "Recordings (*.wav *.flac *.aif *.aiff *.aifc *.ogg *.oga *.opus *.mp3);;All files (*)"));
}

void AnalyserPage::start()
{
    restartTimer_.stop();
    if (paths_.empty())
        return;
    if (task_)
        task_->cancel();
    const analysis::Options options{.key = keyIsGiven_ ? std::optional(givenKey_) : std::nullopt};
    task_ = context().tasks.run("Analysing", [this, paths = paths_, options](Task& task) -> Tasks::Finish {
        auto result = analysis::analyse(paths, options, [&](double share) { return task.advance(share); });
        if (!result)
            return {};
        return [this, shared = std::make_shared<const analysis::Analysis>(std::move(*result))] {
            showResult(shared);
        };
    });
    progressTimer_.start();
    showProgress();
}

void AnalyserPage::showProgress()
{
    const bool running = task_ && task_->isRunning();
    progressRow_->setVisible(running);
    add_->setEnabled(result_ && !running);
    if (running)
        progress_->setValue(qRound(100 * task_->fraction()));
    else
        progressTimer_.stop();
}

void AnalyserPage::showResult(std::shared_ptr<const analysis::Analysis> result)
{
    notes_->clear();
    result_ = std::move(result);
    for (const analysis::NoteReport& note : result_->notes)
        notes_->addTopLevelItem(itemFor(*result_, note));
    notes_->setCurrentItem(notes_->topLevelItem(0));

    QStringList warnings;
    for (const std::string& warning : result_->warnings)
        warnings << toQt(warning);
    leftOut_->setText("Some sounds were not notes and were left out. Point here to see which.");
    leftOut_->setToolTip(plainTip(warnings.join('\n')));
    leftOut_->setVisible(!warnings.isEmpty());

    findings_->setText(findingsOf(result_->instrument.patch));
    if (!name_->isModified())
        name_->setText(toQt(result_->instrument.patch.name));
    stage_->setCurrentWidget(comparison_);
    showProgress();
}

void AnalyserPage::showChosenNote()
{
    const int index = notes_->indexOfTopLevelItem(notes_->currentItem());
    if (index < 0)
        return;
    comparison_->compare(*result_, result_->notes[index]);
    const bool inStudio = comparison_->engine() == EngineKind::Studio;
    for (int i = 0; i < notes_->topLevelItemCount(); ++i) {
        const analysis::NoteReport& note = result_->notes[i];
        const double errorDb = inStudio ? note.studioErrorDb : note.moduleErrorDb;
        notes_->topLevelItem(i)->setText(kErrorColumn, QString("%1 dB").arg(errorDb, 0, 'f', 1));
    }
}

void AnalyserPage::refresh()
{
    if (comparison_->engine() != document().wantedEngine())
        showChosenNote();
}

void AnalyserPage::accept()
{
    if (!add_->isEnabled())
        return;
    Instrument instrument = result_->instrument;
    if (const QString name = name_->text().simplified(); !name.isEmpty())
        instrument.patch.name = instrument.patch.waveSet = instrument.waveSet.name = name.toStdString();
    int index = 0;
    document().edit("Add analysed patch",
                    [&](Library& library) { index = addInstrument(library, instrument); });
    document().play(ItemKind::Patch, index);
    name_->setModified(false);
    context().say(QString("Added \"%1\". Play it from the keyboard.").arg(toQt(document().patch().name)));
}

} // namespace timbrel::editor
