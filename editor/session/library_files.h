#pragma once

#include "editor/session/autosave.h"
#include "editor/session/comparison.h"
#include "editor/session/own_library.h"
#include "engine/files/library_file.h"

namespace timbrel::editor {

/// Opens and saves the document, which is the user's own library or a file, and sees to it that no edit is
/// lost without the user's word.
class LibraryFiles : public QObject {
    Q_OBJECT

public:
    /// `dataFolder` holds the user's library and the autosaves.
    LibraryFiles(Context& context, Comparison& comparison, QWidget* window,
                 const std::filesystem::path& dataFolder);

    OwnLibrary& own() { return own_; }

    /// The file's name, or what stands for one.
    QString title() const;
    bool hasFile() const { return !origin_.path.empty(); }
    std::vector<std::filesystem::path> recent() const;

    /// Takes a library without asking. `path` is empty if it has no file.
    void adopt(files::LoadedLibrary loaded, const std::filesystem::path& path);

    // These ask about unsaved edits, and show what goes wrong.
    void startEmpty();
    void openOwn();
    void open(const std::filesystem::path& path);
    void chooseAndOpen();
    void chooseAndImport();
    void importFile(const std::filesystem::path& path, const QString& title = {});

    // False if it was cancelled or failed. The edits are then still there.
    /// Saves the file, or in the user's own library the selected patch.
    bool save();
    /// Gives the selected patch's edits to a new patch, and saves that.
    bool saveAsNew();
    /// Saves the whole library to a file. The user's own library stays the one that is open.
    bool saveAs();
    /// False if the window should stay open.
    bool settleForQuit();

    /// Offers back the edits of a program that was killed, and restores those that were kept for next time.
    void offerRecovery();

Q_SIGNALS:
    void ownOpened();
    /// A file of the module's original editor has been opened or imported.
    void tookHardwareFile();

private:
    bool saveTo(const std::filesystem::path& path);
    bool saveFile();
    void remember(const std::filesystem::path& path);

    // In unsaved_edits.cpp.
    bool mayDropEdits();
    bool mayDropOwnEdits();
    bool saveAllOwn();
    bool recover(const Autosave::Orphan& orphan);

    Context& context_;
    Document& document_;
    Comparison& comparison_;
    QWidget* window_;
    std::filesystem::path ownFile_;
    Origin origin_;
    QString untitled_ = "New library";
    std::filesystem::path damaged_; ///< The file, if it was opened without some of its items.
    Autosave autosave_;
    OwnLibrary own_; ///< It goes first, so that the autosave need not hold what this writes last.
};

} // namespace timbrel::editor
