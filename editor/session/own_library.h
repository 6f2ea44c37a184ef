#pragma once

#include "editor/page/context.h"
#include "engine/librarian/own_sounds.h"
#include "engine/librarian/user_file.h"

namespace timbrel::editor {

/// The factory's sounds and the user's own, as the document. It writes the user's file soon after anything
/// is added, renamed or deleted, and takes in what other running copies have saved.
class OwnLibrary : public QObject {
    Q_OBJECT

public:
    OwnLibrary(Context& context, std::filesystem::path folder);
    /// Writes what is still to be written.
    ~OwnLibrary() override;

    /// Drops what the document holds. It opens even if the file cannot be read, and then says why.
    void open();

    /// Whether Save can replace this patch's saved version: not the factory's, nor one that another program
    /// has saved meanwhile.
    bool mayOverwrite(int index) const;
    /// Makes these patches' present state their saved one. False if it could not be written, which is shown.
    bool save(const std::vector<int>& indices);
    /// False if something could not be written, which is shown.
    bool flush();
    /// Takes in what other programs have saved. It is also done every few seconds.
    void refresh();

    /// Plays a library of one sound that comes from elsewhere, such as a DAW's project, and saves nothing.
    /// A patch of a known name shows as that patch with edits.
    void adoptSound(const Library& sound);

    std::vector<librarian::EarlierVersion> earlierVersions() const { return file_.earlierVersions(); }

Q_SIGNALS:
    void written();

private:
    void takeNews(const files::LoadedLibrary& news);
    void tellOfDamage(const files::LoadedLibrary& news);
    /// Throws Error.
    void write();

    Context& context_;
    Document& document_;
    std::filesystem::path folder_;
    librarian::UserFile file_;
    std::optional<librarian::OwnSounds> sounds_;
    QTimer writeSoon_;
    QTimer watch_;
};

} // namespace timbrel::editor
