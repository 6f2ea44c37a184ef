#include "editor/shell/header_bar.h"

#include "editor/dock/output_view.h"
#include "editor/session/library_files.h"
#include "editor/session/patch_versions.h"
#include "editor/shell/sound_plate.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {
namespace {

constexpr Choice kEngineChoices[] = {{"module", "Module"}, {"studio", "Studio"}};
const ParamSpec kEngineSpec{
    .key = "engine",
    .label = "Engine",
    .kind = ValueKind::Choice,
    .choices = kEngineChoices,
    .help =
        "Module emulates the hardware, quirks included. Studio plays the same patches without its limits."};

constexpr Choice kVersionChoices[] = {{"a", "A"}, {"b", "B"}};
const ParamSpec kVersionSpec{
    .key = "version",
    .label = "Compare",
    .kind = ValueKind::Choice,
    .choices = kVersionChoices,
    .help = "Two versions of this patch (Ctrl+B). B starts as the patch was before you edited it."};

/// They appear when the selected patch has edits.
QWidget* makeSaveButtons(Document& document, LibraryFiles& files)
{
    QPushButton* save =
        makeButton("Save", "Keeps the edits under this name (Ctrl+S). A factory patch cannot be overwritten.",
                   [&files] { files.save(); });
    QPushButton* saveAsNew =
        makeButton("Save as new", "Keeps the edits as a new patch, and leaves this one as it was.",
                   [&files] { files.saveAsNew(); });
    QPushButton* revert =
        makeButton("Revert", "Goes back to the patch as it was saved. Undo brings the edits back.",
                   [&document] { revertPatch(document); });
    for (QPushButton* button : {save, saveAsNew, revert})
        button->setFocusPolicy(Qt::TabFocus);
    auto* buttons = new QWidget;
    buttons->setLayout(row({save, saveAsNew, revert}, 4));
    buttons->setStyleSheet("QPushButton { padding: 4px 7px; }");
    buttons->hide();
    QObject::connect(&document, &Document::changed, buttons, [&document, &files, buttons, save, revert] {
        save->setEnabled(files.own().mayOverwrite(document.selection().patch));
        revert->setEnabled(document.saved().savedVersionOf(document.patch()) != nullptr);
        buttons->setVisible(document.isEdited(document.patch()));
    });
    return buttons;
}

Binding bindEngine(Context& context)
{
    Document& document = context.document;
    return {.spec = &kEngineSpec,
            .id = "engine",
            .get = [&document] { return static_cast<double>(indexOf(document.engine())); },
            .set =
                [&context, &document](double index) {
                    document.setWantedEngine(static_cast<EngineKind>(static_cast<int>(index)));
                    if (document.engine() != document.wantedEngine())
                        context.say("Studio has to play this: " + toQt(document.studioReasons().front()) +
                                    '.');
                }};
}

} // namespace

HeaderBar::HeaderBar(Context& context, QWidget* menus, Comparison& comparison, Transport& transport,
                     LibraryFiles& files, std::function<void(int)> step)
{
    const Binding version{.spec = &kVersionSpec,
                          .id = "version",
                          .get = [&comparison] { return comparison.isOnB() ? 1.0 : 0.0; },
                          .set = [&comparison](double b) { comparison.switchTo(b != 0); }};
    QPushButton* song = makeButton("Song", "Plays a MIDI file in a loop while you edit (Ctrl+P).",
                                   [&transport] { transport.toggleSong(); });
    QPushButton* record = makeButton("Record", "Records what you hear to a WAV file (Ctrl+R).",
                                     [&transport] { transport.toggleRecording(); });
    if (context.synth.isHosted()) {
        song->hide();
        record->hide();
    }
    song->setCheckable(true);
    record->setCheckable(true);
    record->setStyleSheet("QPushButton:checked { background: " + theme::kDanger.name() + "; }");
    const auto showTransport = [&transport, song, record] {
        song->setChecked(transport.isPlaying());
        song->setText(transport.isPlaying() ? "■ Song" : "▶ Song");
        record->setChecked(transport.isRecording());
        record->setText(transport.isRecording() ? "■ Record" : "● Record");
    };
    connect(&transport, &Transport::changed, this, showTransport);
    showTransport();
    auto* volume = new Slider(context, bindStage(context.document, "volumeDb"));
    volume->setFixedWidth(124);
    setLayout(row(
        {menus,
         {row({{new SoundPlate(context, std::move(step)), 1}, makeSaveButtons(context.document, files)}, 4),
          1},
         (new ChoiceButtons(context, version))->labelled({}),
         row({song, record}, 4),
         (new ChoiceButtons(context, bindEngine(context)))->labelled({}),
         row({volume, new LevelMeter(context)}, 4)},
        12));
}

} // namespace timbrel::editor
