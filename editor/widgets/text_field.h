#pragma once

#include "editor/document/document.h"

#include <QLineEdit>

namespace timbrel::editor {

/// Makes Enter, Escape, saving and a change of patch hand the keyboard back from a field to playing.
void handKeysBack(Document& document, QLineEdit& field, const std::function<void()>& beforeEscape = {});

/// One line of the document's text. What is typed goes into the document at once, as one undo step.
class TextField : public QLineEdit {
public:
    enum class Commit : std::uint8_t {
        AsTyped,
        WhenDone, ///< For a name, which must not pass through its neighbours' on the way.
    };

    /// `name` is also the placeholder.
    TextField(Document& document, const QString& id, const QString& name, std::function<std::string()> get,
              std::function<void(const std::string&)> set, Commit commit = Commit::AsTyped);

    /// For when `get` would now give another text although the document is the same.
    void refresh();

private:
    std::function<std::string()> get_;
    std::string shown_;
};

} // namespace timbrel::editor
