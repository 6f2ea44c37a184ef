#pragma once

#include "editor/page/context.h"
#include "editor/session/comparison.h"

#include <QDateTime>

#include <filesystem>
#include <future>

class QLockFile;

namespace timbrel::editor {

/// The file that a library came from.
struct Origin {
    std::filesystem::path path; ///< Empty if it has none.
    QString digest{};           ///< Of the file's bytes when it was last opened or saved.
};

/// Keeps a copy of the library while it has unsaved edits. Each running program has three files of its
/// own: ID.json is an ordinary library, ID.ini says where that came from, and ID.lock shows that it lives.
/// Of the user's own library it keeps only the patches that have such edits.
class Autosave : public QObject {
public:
    /// What a program that has ended left behind. It is ours alone for as long as `lock` is held.
    struct Orphan {
        std::filesystem::path file;
        Origin origin;
        QDateTime written;
        std::shared_ptr<QLockFile> lock;
        bool isOfHome = false;
        bool wasKept = false; ///< The user asked for it to be there next time.

        void discard() const;
    };

    /// `origin` is that of the open library, and is read at each write.
    Autosave(Context& context, const Comparison& comparison, std::filesystem::path folder,
             const Origin& origin);
    /// Writes what is still unsaved.
    ~Autosave() override;

    /// Writes now, and waits. False if that failed.
    bool flush();
    /// The user has chosen to drop the edits.
    void abandon();
    /// Leaves the edits as an orphan that is restored without a question. False if that failed.
    bool keepForNextTime();
    /// For when patches have been saved, which is no change to the library.
    void reconsider();

    /// The newest first.
    std::vector<Orphan> orphans() const;

private:
    void follow();
    void start(bool isKept = false);
    std::optional<Library> unsavedContent() const;
    bool finish();

    Context& context_;
    const Comparison& comparison_;
    std::filesystem::path folder_;
    const Origin& origin_;
    std::filesystem::path file_;
    std::shared_ptr<QLockFile> lock_;
    QTimer soon_;
    std::future<void> writing_;
    bool isStale_ = false;
    bool isWritten_ = false;
};

} // namespace timbrel::editor
