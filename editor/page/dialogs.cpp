#include "editor/page/dialogs.h"

#include "editor/document/qt_text.h"

#include <QFileDialog>
#include <QHeaderView>
#include <QInputDialog>
#include <QMessageBox>
#include <QPointer>
#include <QPushButton>
#include <QSettings>
#include <QTreeView>

namespace timbrel::editor {
namespace {

constexpr char kLastFolderKey[] = "files/folder";

QPointer<QSettings>& folderMemory()
{
    static QPointer<QSettings> settings;
    return settings;
}

QString lastFolder()
{
    const QString folder = folderMemory() ? folderMemory()->value(kLastFolderKey).toString() : QString();
    return QFileInfo(folder).isDir() ? folder : QString();
}

std::vector<std::filesystem::path> chosenIn(QFileDialog& dialog)
{
    // Only Qt's own dialog has this, where the desktop offers none.
    if (const auto* files = dialog.findChild<QTreeView*>()) {
        files->header()->setStretchLastSection(false);
        files->header()->setSectionResizeMode(QHeaderView::ResizeToContents);
        files->header()->setSectionResizeMode(0, QHeaderView::Stretch);
        dialog.resize(760, 460);
    }
    std::vector<std::filesystem::path> paths;
    if (dialog.exec() == QDialog::Accepted)
        for (const QString& file : dialog.selectedFiles())
            paths.push_back(toPath(file));
    if (!paths.empty() && folderMemory())
        folderMemory()->setValue(kLastFolderKey, pathToQt(paths.front().parent_path()));
    return paths;
}

std::optional<std::filesystem::path> firstChosenIn(QFileDialog& dialog)
{
    const auto paths = chosenIn(dialog);
    return paths.empty() ? std::nullopt : std::optional(paths.front());
}

QString withExtensionOf(const QString& filter, const QString& name)
{
    const QStringList extensions = filter.section('(', -1).remove(')').remove('*').split(' ');
    for (const QString& extension : extensions)
        if (name.endsWith(extension, Qt::CaseInsensitive) && !QFileInfo(name).completeBaseName().isEmpty())
            return name;
    return name + extensions.first();
}

} // namespace

void showMessage(QWidget* parent, const QString& text, const QString& details)
{
    auto* box = new QMessageBox(QMessageBox::NoIcon, "Timbrel", text, QMessageBox::Ok, parent);
    box->setTextFormat(Qt::PlainText);
    box->setDetailedText(details);
    box->setAttribute(Qt::WA_DeleteOnClose);
    box->open();
}

std::optional<int> ask(QWidget* parent, const QString& question, const QStringList& answers)
{
    QMessageBox box(QMessageBox::NoIcon, "Timbrel", question, QMessageBox::Cancel, parent);
    box.setTextFormat(Qt::PlainText);
    QList<QAbstractButton*> buttons;
    for (const QString& answer : answers) {
        QPushButton* button = box.addButton(plainCaption(answer), QMessageBox::AcceptRole);
        if (buttons.isEmpty())
            box.setDefaultButton(button);
        buttons.append(button);
    }
    box.exec();
    const auto index = static_cast<int>(buttons.indexOf(box.clickedButton()));
    return index < 0 ? std::nullopt : std::optional(index);
}

std::optional<std::string> askForName(QWidget* parent, const QString& oldName)
{
    const QString name =
        QInputDialog::getText(parent, "Timbrel", "Name", QLineEdit::Normal, oldName).trimmed();
    return name.isEmpty() ? std::nullopt : std::optional(name.toStdString());
}

void rememberFolderIn(QSettings& settings)
{
    folderMemory() = &settings;
}

std::optional<std::filesystem::path> chooseFileToOpen(QWidget* parent, const QString& title,
                                                      const QString& filter)
{
    QFileDialog dialog(parent, title, lastFolder(), filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFile);
    return firstChosenIn(dialog);
}

std::vector<std::filesystem::path> chooseFilesToOpen(QWidget* parent, const QString& title,
                                                     const QString& filter)
{
    QFileDialog dialog(parent, title, lastFolder(), filter + ";;All files (*)");
    dialog.setFileMode(QFileDialog::ExistingFiles);
    return chosenIn(dialog);
}

std::optional<std::filesystem::path> chooseFileToSave(QWidget* parent, const QString& title,
                                                      const QString& filter, const QString& suggestedName)
{
    const QString name = QString(suggestedName).replace('/', '-').replace('\\', '-');
    QFileDialog dialog(parent, title, lastFolder(), filter);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setOption(QFileDialog::DontConfirmOverwrite); // It would ask about the name as it was typed.
    dialog.selectFile(name);
    while (const auto typed = firstChosenIn(dialog)) {
        const QFileInfo file(withExtensionOf(filter, pathToQt(*typed)));
        if (!file.exists())
            return toPath(file.filePath());
        const auto answer =
            ask(parent, file.fileName() + " already exists.", {"Choose another name", "Replace"});
        if (answer != 0)
            return answer ? std::optional(toPath(file.filePath())) : std::nullopt;
    }
    return std::nullopt;
}

} // namespace timbrel::editor
