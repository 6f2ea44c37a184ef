#pragma once

#include "editor/session/autosave.h"
#include "editor/session/comparison.h"
#include "engine/files/library_file.h"

namespace timbrel::editor {

/// Opens and saves the document, and sees to it that no edit is lost without the user's word.
class LibraryFiles : public QObject {
public:
    LibraryFiles(Context& context, Comparison& comparison, QWidget* window,
                 const std::filesystem::path& autosaveFolder);

    /// The file's name, or what stands for one.
    QString title() const;
    bool hasFile() const { return !origin_.path.empty(); }
    std::vector<std::filesystem::path> recent() const;

    /// Takes a library without asking. `path` is empty for the factory's.
    void adopt(files::LoadedLibrary loaded, const std::filesystem::path& path);

    // These ask about unsaved edits, and show what goes wrong.
    void startEmpty();
    void openFactory();
    void open(const std::filesystem::path& path);
    void chooseAndOpen();
    void chooseAndImport();
    /// False if it was cancelled or failed. The edits are then still there.
    bool save();
    bool saveAs();
    /// False if the window should stay open.
    bool settleForQuit();

    /// Offers back the edits of a program that was killed.
    void offerRecovery();

private:
    bool mayDropEdits();
    bool saveTo(const std::filesystem::path& path);
    bool recover(const Autosave::Orphan& orphan);
    void remember(const std::filesystem::path& path);

    Context& context_;
    Comparison& comparison_;
    QWidget* window_;
    Origin origin_;
    QString untitled_ = "Factory library";
    Autosave autosave_;
};

} // namespace timbrel::editor
