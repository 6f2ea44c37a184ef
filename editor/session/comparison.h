#pragma once

#include "editor/document/document.h"

namespace timbrel::editor {

/// Two versions, A and B, of each patch that has been visited. Both start as the patch was when it was
/// first selected, and edits go to the one in use. Switching is an edit, so what is seen is what is heard.
class Comparison : public QObject {
public:
    explicit Comparison(Document& document);

    bool isOnB() const;
    void switchTo(bool b);

private:
    struct Versions {
        Instrument inUse; ///< As last seen.
        Instrument other;
        bool onB = false;
    };

    void follow();

    Document& document_;
    std::map<std::string, Versions> versions_; ///< By patch name.
    std::pair<int, std::string> followed_;     ///< The index and name of the selected patch.
    std::size_t patchCount_ = 0;
};

} // namespace timbrel::editor
