#include "editor/pages/stage/stage_page.h"

#include "editor/page/dialogs.h"
#include "editor/page/studio_notice.h"
#include "editor/pages/stage/stage_graphs.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "engine/files/file_io.h"
#include "engine/files/scala/tuning_file.h"

#include <QSettings>

namespace timbrel::editor {
namespace {

constexpr const char* kScaleSetting = "tuning/scale";
constexpr const char* kMapSetting = "tuning/map";

} // namespace

StagePage::StagePage(Context& context) : Page(context)
{
    setLayout(column({{row({{makeReverbPanel(), 1}, {makeTuningPanel(), 1}}), 1},
                      row({{makeMpePanel(), 1}, {makeTempoPanel(), 1}})}));
    recallTuning();
}

QWidget* StagePage::makeReverbPanel()
{
    QBoxLayout* knobs = row({(new Knob(context(), bindStage(document(), "reverbMix")))->labelled("Amount")});
    for (const std::string_view key : {"reverbSize", "reverbDecaySeconds", "reverbDamping"})
        knobs->addWidget(new Knob(context(), bindStage(document(), key).inertWhen([this] {
            return QString(document().stage().reverbMix == 0 ? "The reverb is off." : "");
        })));
    auto* panel = new Panel("Reverb", column({{new ReverbPad(context()), 1}, knobs}));
    panel->addBesideTitle(makeCaption("For every patch, in either engine. The hardware has none."));
    return panel;
}

QWidget* StagePage::makeTuningPanel()
{
    QPushButton* loadScale = makeButton(
        "Load scale…", "A Scala .scl file, or Ableton's .ascl. You can also drop it on the window.",
        [this] { choose(&ScalaFiles::scale, "Load a scale", "Scala scales (*.scl *.ascl)"); });
    loadMap_ = makeButton(
        "Load map…", "A Scala .kbm file, which says which key plays which step of the scale.",
        [this] { choose(&ScalaFiles::map, "Load a keyboard map", "Scala keyboard maps (*.kbm)"); });
    clearTuning_ = makeButton("Equal temperament", "Puts the scale and the map away.", [this] { tune({}); });
    scaleName_ = makeCaption({}, theme::kText);
    scaleName_->setObjectName("tuning.scale");
    mapName_ = makeCaption({}, theme::kText);
    for (QWidget* button : {loadScale, loadMap_})
        button->setFixedWidth(100);
    for (QWidget* name : {scaleName_, mapName_}) // A long file name must not widen the page.
        name->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);

    auto* master = new Knob(context(), bindStage(document(), "tuningHz"));
    master->setMinimumWidth(96);
    auto* panel = new Panel(
        "Tuning",
        column({{new TuningGraph(context()), 1},
                row({{column({row({loadScale, {scaleName_, 1}}), row({loadMap_, {mapName_, 1}})}), 1},
                     master})}));
    panel->addBesideTitle(makeStudioNotice(document()));
    panel->addToHeading(clearTuning_);
    return panel;
}

QWidget* StagePage::makeMpePanel()
{
    auto* panel = new Panel(
        "MPE",
        column(
            {(new ChoiceButtons(context(), bindStage(document(), "mpeZone")))->labelled({}),
             makeNote("A controller that announces its zone needs no setting here. Each note then bends by "
                      "itself; route Pressure and Slide on the Modulation page."),
             kSpring}));
    panel->addBesideTitle(makeCaption("Studio only", theme::kStudio));
    return panel;
}

QWidget* StagePage::makeTempoPanel()
{
    auto* panel =
        new Panel("Tempo", column({new Slider(context(), bindStage(document(), "tempoBpm")),
                                   makeNote("For synced LFOs and delays, and the Sieve's ripple. A MIDI "
                                            "clock on any input takes over for as long as it runs."),
                                   kSpring}));
    panel->addBesideTitle(makeCaption("Studio only", theme::kStudio));
    return panel;
}

void StagePage::tune(const ScalaFiles& wanted)
{
    if (wanted.scale.empty() && !wanted.map.empty())
        throw files::fileError(wanted.map, "a keyboard map needs a scale: load a .scl file first");
    document().setTuning(
        wanted.scale.empty()
            ? Tuning{}
            : files::loadTuning(wanted.scale, wanted.map.empty() ? std::nullopt : std::optional(wanted.map)));
    scala_ = wanted;
    if (!context().synth.isHosted()) {
        context().settings.setValue(kScaleSetting, pathToQt(wanted.scale));
        context().settings.setValue(kMapSetting, pathToQt(wanted.map));
    }
    refresh();
}

void StagePage::choose(std::filesystem::path ScalaFiles::*which, const QString& title, const QString& filter)
{
    if (const auto path = chooseFileToOpen(this, title, filter)) {
        ScalaFiles wanted = scala_;
        wanted.*which = *path;
        context().attempt([&] { tune(wanted); });
    }
}

bool StagePage::takeFiles(const std::vector<std::filesystem::path>& paths)
{
    ScalaFiles wanted = scala_;
    for (const std::filesystem::path& path : paths) {
        const std::string extension = files::extensionOf(path);
        if (extension != ".scl" && extension != ".ascl" && extension != ".kbm")
            return false;
        if (extension == ".kbm")
            wanted.map = path;
        else
            wanted.scale = path;
    }
    context().attempt([&] { tune(wanted); });
    return true;
}

void StagePage::recallTuning()
{
    const auto recalled = [this](const char* key) {
        return toPath(context().settings.value(key).toString());
    };
    if (recalled(kScaleSetting).empty() || context().synth.isHosted())
        return;
    try {
        tune({recalled(kScaleSetting), recalled(kMapSetting)});
    } catch (const Error& error) {
        // Later, when there is a window to say it in.
        QTimer::singleShot(0, this, [this, cause = toQt(error.what())] {
            context().say("Back to equal temperament: " + cause);
        });
    }
}

void StagePage::refresh()
{
    const auto show = [](QLabel& label, const std::filesystem::path& path, const QString& otherwise) {
        label.setText(path.empty() ? otherwise : pathToQt(path.filename()));
        label.setToolTip(path.empty() ? QString() : plainTip(pathToQt(path)));
    };
    const bool isPlain = document().tuning() == Tuning{};
    show(*scaleName_, scala_.scale, isPlain ? "Twelve equal semitones" : "The project's own");
    show(*mapName_, scala_.map, "One key for each step, from C4");
    loadMap_->setEnabled(!scala_.scale.empty());
    clearTuning_->setEnabled(!scala_.scale.empty() || !isPlain);
}

} // namespace timbrel::editor
