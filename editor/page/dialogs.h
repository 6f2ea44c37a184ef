#pragma once

#include <QStringList>

#include <filesystem>
#include <optional>
#include <vector>

class QSettings;
class QWidget;

namespace timbrel::editor {

// All of these show their text as it is, never as HTML.

/// Returns at once.
void showMessage(QWidget* parent, const QString& text, const QString& details = {});

/// The index of the answer that was chosen, or nothing for Cancel. The first is the default.
std::optional<int> ask(QWidget* parent, const QString& question, const QStringList& answers);

/// Nothing for Cancel or an empty name.
std::optional<std::string> askForName(QWidget* parent, const QString& oldName);

/// Where the file dialogs keep the folder that was last used, for the next start too.
void rememberFolderIn(QSettings& settings);

/// `filter` is Qt's: "Songs (*.mid *.kar)". These start in the folder that was last used.
std::optional<std::filesystem::path> chooseFileToOpen(QWidget* parent, const QString& title,
                                                      const QString& filter);
std::vector<std::filesystem::path> chooseFilesToOpen(QWidget* parent, const QString& title,
                                                     const QString& filter);
/// A name that ends in none of the filter's extensions gets the first added, so that no file of another
/// kind is replaced. `suggestedName` may be a user's text.
std::optional<std::filesystem::path> chooseFileToSave(QWidget* parent, const QString& title,
                                                      const QString& filter, const QString& suggestedName);

} // namespace timbrel::editor
