#include "editor/session/details_dialog.h"

#include "editor/widgets/panel.h"

#include <QCompleter>
#include <QDialog>
#include <QFormLayout>
#include <QLineEdit>
#include <QRegularExpression>
#include <QSettings>

namespace timbrel::editor {
namespace {

constexpr char kAuthorKey[] = "library/author";

QStringList categoriesIn(const Library& library)
{
    QStringList categories;
    for (const Patch& patch : library.patches)
        categories.append(toQt(patch.category));
    categories.removeDuplicates();
    return categories;
}

} // namespace

std::string proposedNameFor(const Document& document, const Patch& patch)
{
    if (!document.saved().savedVersionOf(patch))
        return patch.name;
    const QString stem = findNamed(document.factory().patches, patch.name)
                             ? "My " + toQt(patch.name)
                             : toQt(patch.name).remove(QRegularExpression(" [0-9]{1,2}$"));
    return uniqueName(document.library().patches, stem.toStdString());
}

std::optional<PatchDetails> askForNewPatch(Context& context, QWidget* parent, const Patch& patch,
                                           const QString& reason)
{
    const Document& document = context.document;
    QDialog dialog(parent);
    dialog.setWindowTitle("Save as new");
    auto* form = new QFormLayout;
    const auto addField = [form](const QString& label, const QString& text) {
        auto* field = new QLineEdit(text);
        field->setObjectName(label);
        field->setAccessibleName(label);
        form->addRow(makeLabel(label), field);
        return field;
    };
    QLineEdit* name = addField("Name", toQt(proposedNameFor(document, patch)));
    QLineEdit* category = addField("Category", toQt(patch.category));
    QLineEdit* tags = addField("Tags", toQt(tagsToText(patch.tags)));
    const bool isFactory = findNamed(document.factory().patches, patch.name) != nullptr;
    QLineEdit* author = addField(
        "Author", context.settings.value(kAuthorKey, isFactory ? QString() : toQt(patch.author)).toString());
    tags->setPlaceholderText("warm, slow, film");
    auto* completer = new QCompleter(categoriesIn(document.library()), category);
    completer->setCaseSensitivity(Qt::CaseInsensitive);
    completer->setCompletionMode(QCompleter::InlineCompletion);
    category->setCompleter(completer);

    QLabel* fault = makeLabel({}, theme::kWarning);
    QPushButton* accept = makeButton("Save", "Adds the patch to the library.", [&] { dialog.accept(); });
    accept->setDefault(true);
    // A patch that is saved nowhere yet may keep the name that it has.
    const std::string ownName = document.saved().savedVersionOf(patch) ? "" : patch.name;
    QObject::connect(name, &QLineEdit::textChanged, &dialog, [&] {
        const std::string wanted = name->text().trimmed().toStdString();
        const bool isTaken = wanted != ownName && findNamed(document.library().patches, wanted);
        fault->setText(isTaken ? "Another patch has that name." : "");
        accept->setEnabled(!isTaken && !wanted.empty());
    });
    QLayout* all = column(
        {makeNote(reason), form,
         row({fault, kSpring, makeButton("Cancel", "Saves nothing.", [&] { dialog.reject(); }), accept})});
    all->setContentsMargins(12, 12, 12, 12);
    dialog.setLayout(all);
    dialog.setMinimumWidth(400);
    name->setFocus();
    name->selectAll();
    if (dialog.exec() != QDialog::Accepted)
        return std::nullopt;
    const auto textOf = [](const QLineEdit* field) { return field->text().trimmed().toStdString(); };
    if (author->isModified())
        context.settings.setValue(kAuthorKey, author->text().trimmed());
    return PatchDetails{textOf(name), textOf(category), textOf(author), tagsFromText(textOf(tags))};
}

} // namespace timbrel::editor
