#pragma once

#include "editor/document/document.h"

#include <QStringList>

namespace timbrel::editor {

/// Two versions, A and B, of each patch that has been visited. Both start as the patch was when it was
/// first selected, and edits go to the one in use. Switching is an edit, so what is seen is what is heard.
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
        Instrument inUse; ///< As last seen.
        Instrument other;
        Instrument first; ///< What both started as.
        bool onB = false;

        void swapSides();
        bool hidesEditsFrom(const Library& library) const;
    };

    void follow();
    void followNames();

    Document& document_;
    std::map<std::string, Versions> versions_; ///< By patch name.
    std::vector<std::string> names_;           ///< Of the library's patches, as last seen.
};

} // namespace timbrel::editor
