#pragma once

#include "editor/document/document.h"

#include <QLineEdit>

namespace timbrel::editor {

/// One line of the document's text. What is typed goes into the document at once, as one undo step. Enter,
/// Escape, saving and a change of patch all hand the keyboard back to playing.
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

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void leave();

    std::function<std::string()> get_;
    std::string shown_;
};

} // namespace timbrel::editor
