#include "editor/pages/voice/patch_panel.h"

#include "editor/page/context.h"
#include "editor/session/patch_versions.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/text_field.h"
#include "engine/model/library_edits.h"

namespace timbrel::editor {
namespace {

/// Appears for a patch from the original editor that has such settings, and lists them in its tooltip.
QWidget* makeUnusedSettingsNote(Document& document)
{
    QLabel* note = makeCaption("Has unused settings", theme::kFaintText);
    note->setObjectName("inertWords");
    const auto refresh = [&document, note] {
        QString tip = "The original editor saved these settings. They are kept, but do not change the sound:";
        for (const auto& [group, words] : document.patch().inertWords) {
            tip += '\n' + toQt(group) + ':';
            for (const std::uint16_t word : words)
                tip += ' ' + QString::number(word);
        }
        note->setToolTip(plainTip(tip));
        note->setVisible(!document.patch().inertWords.empty());
    };
    QObject::connect(&document, &Document::changed, note, refresh);
    QTimer::singleShot(0, note, refresh);
    note->hide();
    return note;
}

} // namespace

QWidget* makePatchPanel(Context& context)
{
    Document& document = context.document;
    const auto field = [&document](const QString& id, const QString& name, std::string Patch::*member) {
        return new TextField(
            document, id, name, [&document, member] { return document.patch().*member; },
            [&document, name, member](const std::string& text) {
                document.editPatch(name, [&](Patch& patch) { patch.*member = text; });
            });
    };
    auto* name = new TextField(
        document, "patch.name", "Name", [&document] { return document.patch().name; },
        [&document](const std::string& text) {
            document.edit("Rename", [&](Library& library) {
                renameItem(library, ItemKind::Patch, document.selection().patch, text);
            });
        },
        TextField::Commit::WhenDone);
    auto* tags = new TextField(
        document, "patch.tags", "Tags, with commas",
        [&document] { return tagsToText(document.patch().tags); },
        [&document](const std::string& text) {
            document.editPatch("Tags", [&](Patch& patch) { patch.tags = tagsFromText(text); });
        },
        TextField::Commit::WhenDone);
    return new Panel({}, column({row({{name, 3},
                                      {field("patch.category", "Category", &Patch::category), 2},
                                      {field("patch.author", "Author", &Patch::author), 2}},
                                     6),
                                 row({{field("patch.description", "How to play it", &Patch::description), 5},
                                      {tags, 3},
                                      makeUnusedSettingsNote(document)},
                                     6)},
                                6));
}

} // namespace timbrel::editor
