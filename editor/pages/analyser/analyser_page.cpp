#include "editor/pages/analyser/analyser_page.h"

#include "editor/page/dialogs.h"
#include "editor/pages/analyser/drop_zone.h"
#include "editor/pages/analyser/note_comparison.h"
#include "editor/pages/analyser/note_list.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/text_field.h"
#include "engine/model/library_edits.h"

#include <QLineEdit>
#include <QProgressBar>
#include <QStackedWidget>

namespace timbrel::editor {
namespace {

constexpr int kAnalyserSideWidth = 280;
constexpr int kAnalyserProgressMs = 50;
constexpr int kAnalyserRestartMs = 300;

constexpr Choice kAnalysedSources[] = {{"waveset", "WaveSet"}, {"partials", "Partials"}};
const ParamSpec kAnalysedSourceSpec{
    .key = "analysedSource",
    .label = "Source",
    .kind = ValueKind::Choice,
    .range = {0, 1},
    .initial = 1,
    .choices = kAnalysedSources,
    .help = "Partials is closest to the recording. A WaveSet also plays on the module."};
const ParamSpec kAnalysedKitSpec{.key = "analysedKit",
                                 .label = "Kit",
                                 .kind = ValueKind::Switch,
                                 .help = "Gives each sound a key of its own, and keeps it as it is."};
const ParamSpec kRecordedKeySpec{.key = "recordedKey",
                                 .label = "Key",
                                 .kind = ValueKind::Whole,
                                 .unit = Unit::Key,
                                 .range = {0, 127},
                                 .initial = 60,
                                 .help = "The key on which the chosen note was recorded."};
const ParamSpec kRecordedVelocitySpec{
    .key = "recordedVelocity",
    .label = "Velocity",
    .kind = ValueKind::Whole,
    .range = {1, 127},
    .initial = 100,
    .help = "The velocity that plays the chosen note. Notes on one key are its layers."};

} // namespace

AnalyserPage::AnalyserPage(Context& context)
    : Page(context), notes_(new NoteList), stage_(new QStackedWidget),
      comparison_(new NoteComparison(context))
{
    stage_->addWidget(new DropZone(context, [this] { browse(); }));
    stage_->addWidget(comparison_);
    setLayout(row({column({{makeNotesPanel(), 1}, makePatchPanel()}), {stage_, 1}}));

    progressTimer_.setInterval(kAnalyserProgressMs);
    progressTimer_.callOnTimeout(this, &AnalyserPage::showProgress);
    connect(&context.tasks, &Tasks::changed, this, &AnalyserPage::showProgress);
    restartTimer_.setInterval(kAnalyserRestartMs);
    restartTimer_.setSingleShot(true);
    restartTimer_.callOnTimeout(this, &AnalyserPage::analyseAgain);
}

QWidget* AnalyserPage::makeNotesPanel()
{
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

    using analysis::Correction;
    using analysis::NoteReport;
    const Binding keyBinding = bindCorrection(kRecordedKeySpec, &Correction::key, &NoteReport::key);
    Control* key = new Slider(context(), keyBinding);
    keep_ = makeButton("Keep this sound", "Puts the sound that was left out on the key below.",
                       [key, set = keyBinding.set] { set(key->value()); });
    keep_->hide();
    Control* velocity = new Slider(
        context(), bindCorrection(kRecordedVelocitySpec, &Correction::velocity, &NoteReport::velocity));
    controls_ = {key, velocity};

    auto* panel = new Panel(
        "Notes", column({{notes_, 1}, leftOut_, progressRow_, keep_, row({{key, 1}, {velocity, 1}})}));
    panel->addToHeading(
        makeButton("Open recordings", "Choose the files of one instrument.", [this] { browse(); }));
    panel->setFixedWidth(kAnalyserSideWidth);
    return panel;
}

QWidget* AnalyserPage::makePatchPanel()
{
    Control* source = new ChoiceButtons(
        context(), bindView(kAnalysedSourceSpec, options_.target, [this] { analyseAgain(); }));
    Control* kit = controls_.emplace_back(new Switch(context(), bindKit()));
    name_ = new QLineEdit;
    handKeysBack(document(), *name_);
    name_->setObjectName("analysedName");
    name_->setAccessibleName("Name of the new patch");
    name_->setPlaceholderText("Name");
    name_->setEnabled(false);
    connect(name_, &QLineEdit::editingFinished, this, &AnalyserPage::rename);
    connect(name_, &QLineEdit::returnPressed, name_, &QWidget::clearFocus);
    add_ = makeButton("Add to library", "Adds the result again, as a new patch.", [this] { putInLibrary(); });
    add_->hide();
    auto* panel =
        new Panel("New patch", column({row({{source->labelled({}), 1}, kit}), row({{name_, 1}, add_})}));
    panel->setFixedWidth(kAnalyserSideWidth);
    return panel;
}

analysis::Correction* AnalyserPage::correctionOfChosen()
{
    const analysis::NoteReport& note = *notes_->chosen();
    const auto found = std::ranges::find_if(options_.corrections, [&](const analysis::Correction& each) {
        return each.recording == result_->recordingOf(note).name && each.atSeconds == note.fromSeconds;
    });
    return found == options_.corrections.end() ? nullptr : &*found;
}

Binding AnalyserPage::bindCorrection(const ParamSpec& spec,
                                     std::optional<int> analysis::Correction::*corrected,
                                     int analysis::NoteReport::*found)
{
    const auto get = [this, corrected, found]() -> std::optional<double> {
        if (!notes_->chosen())
            return {};
        const analysis::Correction* correction = correctionOfChosen();
        return (correction ? correction->*corrected : std::nullopt).value_or(notes_->chosen()->*found);
    };
    const auto set = [this, corrected](double value) {
        const analysis::NoteReport* note = notes_->chosen();
        if (!note)
            return;
        if (!correctionOfChosen())
            options_.corrections.push_back({result_->recordingOf(*note).name, note->fromSeconds});
        correctionOfChosen()->*corrected = static_cast<int>(value);
        restartTimer_.start();
    };
    return {.spec = &spec, .id = "view." + toQt(spec.key), .get = get, .set = set};
}

Binding AnalyserPage::bindKit()
{
    const auto get = [this]() -> std::optional<double> {
        const ZoneLayout found = result_ ? result_->instrument.partialSet.layout : ZoneLayout::Pitched;
        return options_.layout.value_or(found) == ZoneLayout::Kit;
    };
    const auto set = [this](double on) {
        options_.layout = on != 0 ? ZoneLayout::Kit : ZoneLayout::Pitched;
        analyseAgain();
    };
    return Binding{.spec = &kAnalysedKitSpec, .id = "view.analysedKit", .get = get, .set = set}.inertWhen(
        [this] { return options_.target == analysis::Target::Partials ? "" : "A WaveSet cannot be a kit."; });
}

bool AnalyserPage::takeFiles(const std::vector<std::filesystem::path>& paths)
{
    if (paths.empty())
        return false;
    unheard_ = paths;
    // What was said of the last recordings does not hold for these.
    const analysis::Options options{.target = options_.target,
                                    .layout = result_ ? std::nullopt : options_.layout};
    run([paths,
         options](const analysis::Progress& progress) { return analysis::analyse(paths, options, progress); },
        true);
    return true;
}

void AnalyserPage::browse()
{
    takeFiles(chooseFilesToOpen(
        this, "Analyse recordings",
        "Recordings (*.wav *.flac *.aif *.aiff *.aifc *.ogg *.oga *.opus *.mp3);;All files (*)"));
}

void AnalyserPage::analyseAgain()
{
    if (!unheard_.empty() && (!result_ || task_->isRunning()))
        takeFiles(std::vector(unheard_));
    else if (result_)
        run(
            [earlier = result_, options = options_](const analysis::Progress& progress) {
                return analysis::analyseAgain(*earlier, options, progress);
            },
            false);
}

void AnalyserPage::run(Job job, bool isNew)
{
    restartTimer_.stop();
    if (task_)
        task_->cancel();
    if (!isNew)
        unheard_.clear();
    task_ =
        context().tasks.run("Analysing", [this, job = std::move(job), isNew](Task& task) -> Tasks::Finish {
            auto result = job([&](double share) { return task.advance(share); });
            if (!result)
                return {};
            return [this, isNew, shared = std::make_shared<const analysis::Analysis>(std::move(*result))] {
                showResult(shared, isNew);
            };
        });
    progressTimer_.start();
    showProgress();
}

void AnalyserPage::showProgress()
{
    const bool running = task_ && task_->isRunning();
    progressRow_->setVisible(running);
    if (running)
        progress_->setValue(qRound(100 * task_->fraction()));
    else
        progressTimer_.stop();
}

void AnalyserPage::showResult(std::shared_ptr<const analysis::Analysis> result, bool isNew)
{
    if (isNew) {
        unheard_.clear();
        options_ = {.target = options_.target, .layout = result_ ? std::nullopt : options_.layout};
        made_.reset();
    }
    result_ = std::move(result);
    notes_->list(result_);

    QStringList warnings;
    for (const std::string& warning : result_->warnings)
        warnings << toQt(warning);
    leftOut_->setText("Some sounds were left out. Point here to see which, and why.");
    leftOut_->setToolTip(plainTip(warnings.join('\n')));
    leftOut_->setVisible(!warnings.isEmpty());

    stage_->setCurrentWidget(comparison_);
    putInLibrary();
    showChosenNote();
    showProgress();
}

void AnalyserPage::showChosenNote()
{
    const analysis::KeylessSound* keyless = notes_->chosenKeyless();
    if (keyless)
        comparison_->showLeftOut(*result_, *keyless);
    else if (const analysis::NoteReport* note = notes_->chosen())
        comparison_->compare(*result_, *note);
    if (result_)
        notes_->showErrorsIn(comparison_->engineFor(result_->notes.front()));
    keep_->setVisible(keyless);
    for (Control* control : controls_)
        control->update();
}

void AnalyserPage::refresh()
{
    const std::optional<int> index = patchIndex();
    add_->setVisible(result_ && !index);
    name_->setEnabled(index.has_value());
    if (index && !name_->isModified())
        name_->setText(toQt(document().library().patches[*index].name));
    if (notes_->chosen() && comparison_->engine() != comparison_->engineFor(*notes_->chosen()))
        showChosenNote();
}

std::optional<int> AnalyserPage::patchIndex() const
{
    const std::vector<Patch>& patches = document().library().patches;
    const auto found = std::ranges::find_if(
        patches, [&](const Patch& patch) { return made_ && patch.identity.isSameAs(made_->patch.identity); });
    return found == patches.end() ? std::nullopt : std::optional(static_cast<int>(found - patches.begin()));
}

/// A correction replaces the patch, unless the user has worked on that since.
void AnalyserPage::putInLibrary()
{
    const auto instrumentAt = [this](int index) {
        return instrumentOf(document().library(), document().library().patches[index]);
    };
    const std::optional<int> earlier = patchIndex();
    const bool replaces = earlier && instrumentAt(*earlier) == made_ &&
                          usersOf(document().library(), ItemKind::Patch, made_->patch.name).empty();
    Instrument instrument = result_->instrument;
    if (made_)
        analysis::nameInstrument(instrument, made_->patch.name);
    int index = 0;
    document().edit(replaces ? "Correct analysed patch" : "Add analysed patch", [&](Library& library) {
        if (replaces)
            removeItem(library, ItemKind::Patch, *earlier);
        index = addInstrument(library, instrument);
        if (replaces)
            library.patches[index].identity = made_->patch.identity;
    });
    made_ = instrumentAt(index);
    document().play(ItemKind::Patch, index);
    refresh();
    context().say(
        QString("\"%1\" is in your library. Play it from the keyboard.").arg(toQt(made_->patch.name)));
}

void AnalyserPage::rename()
{
    const std::optional<int> index = patchIndex();
    const QString name = name_->text().simplified();
    const bool wanted = name_->isModified() && index && !name.isEmpty();
    name_->setModified(false);
    if (wanted)
        document().edit("Rename patch", [&](Library& library) {
            made_->patch.name = renameItem(library, ItemKind::Patch, *index, name.toStdString());
        });
    refresh();
}

} // namespace timbrel::editor
