#include "editor/pages/analyser/note_comparison.h"

namespace timbrel::editor {
namespace {

constexpr double kLongestComparisonSeconds = 8;

QLabel* makeErrorFigure(const QString& id)
{
    QLabel* label = makeLabel();
    label->setObjectName(id);
    QFont font = theme::bodyFont();
    font.setPixelSize(22);
    label->setFont(font);
    return label;
}

void showErrorFigure(QLabel& label, double errorDb)
{
    label.setText(QString("%1 dB").arg(errorDb, 0, 'f', 1));
    setColour(label, errorDb <= 3 ? theme::kAccent : errorDb <= 5 ? theme::kLive : theme::kWarning);
}

} // namespace

NoteComparison::NoteComparison(Context& context)
    : context_(context),
      recordedView_(new PortraitView(context, "recordedNote", "The recorded note", theme::kBlue)),
      playedView_(new PortraitView(context, "playedNote", "The note that the patch plays", theme::kAccent)),
      studioError_(makeErrorFigure("studioError")), moduleError_(makeErrorFigure("moduleError")),
      moduleCaption_(makeLabel("Error in Module"))
{
    Panel* recordedPanel = makeSide("Recording", recordedView_, recorded_);
    playedPanel_ = makeSide("Result", playedView_, played_);
    QLabel* meaning = makeNote(
        "The mean difference between the two sides over the whole spectrum, in the first two seconds. "
        "Two takes of the same note differ by about 4 dB.");
    auto* errors = new Panel({}, row({column({makeLabel("Error in Studio"), studioError_}, 0),
                                      column({moduleCaption_, moduleError_}, 0),
                                      {meaning, 1}},
                                     3 * theme::kGap));
    setLayout(column({{row({{recordedPanel, 1}, {playedPanel_, 1}}), 1}, errors}));
}

Panel* NoteComparison::makeSide(const QString& title, PortraitView* view,
                                const std::optional<Portrait>& portrait)
{
    auto* panel = new Panel(title, column({{view, 1}}));
    panel->addToHeading(
        makeButton("Play " + title.toLower(), "Both sides play equally loud.", [this, &portrait] {
            if (portrait)
                context_.synth.playClip(resampled(portrait->audio(), context_.synth.rateHz()));
        }));
    return panel;
}

void NoteComparison::compare(const analysis::Analysis& analysis, const analysis::NoteReport& note)
{
    engine_ = engineFor(note);
    const analysis::Audio recorded = analysis.audioOf(note).between(0, kLongestComparisonSeconds);
    const auto played =
        playNote(analysis.instrument, note, engine_, analysis::kAnalysisRateHz, kLongestComparisonSeconds);
    recorded_.emplace(recorded);
    played_.emplace(analysis::fromOnset({played, analysis::kAnalysisRateHz}));
    recordedView_->setPortraits(&*recorded_, &*played_, recorded.seconds());
    playedView_->setPortraits(&*played_, &*recorded_, recorded.seconds());
    playedPanel_->setTitle(engine_ == EngineKind::Studio ? "Result in Studio" : "Result in Module");
    playedPanel_->setEnabled(true);
    showErrorFigure(*studioError_, note.studioErrorDb);
    showErrorFigure(*moduleError_, note.moduleErrorDb.value_or(0));
    for (QLabel* label : {moduleCaption_, moduleError_})
        label->setVisible(note.moduleErrorDb.has_value());
}

void NoteComparison::showLeftOut(const analysis::Analysis& analysis, const analysis::KeylessSound& sound)
{
    engine_ = engineFor(sound.note);
    const analysis::Audio recorded = analysis.audioOf(sound.note).between(0, kLongestComparisonSeconds);
    recorded_.emplace(recorded);
    played_.reset();
    recordedView_->setPortraits(&*recorded_, &*recorded_, recorded.seconds());
    playedView_->clear();
    playedPanel_->setTitle("No result");
    playedPanel_->setEnabled(false);
    studioError_->setText("Left out");
    setColour(*studioError_, theme::kWarning);
    for (QLabel* label : {moduleCaption_, moduleError_})
        label->hide();
}

EngineKind NoteComparison::engineFor(const analysis::NoteReport& note) const
{
    return note.moduleErrorDb ? context_.document.wantedEngine() : EngineKind::Studio;
}

} // namespace timbrel::editor
