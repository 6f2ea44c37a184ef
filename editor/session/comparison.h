#pragma once

#include "editor/document/document.h"

#include <QStringList>

namespace timbrel::editor {

/// Two versions, A and B, of each patch that has been visited. Both start as the patch was when it was
/// first selected, and edits go to the one in use. Switching is an edit, so what is seen is what is heard.
/// A deleted patch keeps its versions, for when Undo brings it back.
class Comparison : public QObject {
public:
    explicit Comparison(Document& document);

    bool isOnB() const;
    void switchTo(bool b);

    /// The patches whose version that is not in use has edits, which the library therefore lacks.
    QStringList patchesWithHiddenEdits() const;
    /// Adds each such version as a patch of its own.
    void addHiddenEditsTo(Library& library) const;

private:
    struct Versions {
        Identity patch;
        Instrument inUse; ///< As last seen.
        Instrument other;
        Instrument first; ///< What both started as.
        bool onB = false;

        void swapSides();
    };

    void follow();
    /// Of the selected patch.
    std::size_t placeOfVersions() const;
    /// The patch in the library, if the version of it that is not in use is found nowhere else.
    static const Patch* hiderOf(const Versions& versions, const Library& library);

    Document& document_;
    std::vector<Versions> versions_;
};

} // namespace timbrel::editor
