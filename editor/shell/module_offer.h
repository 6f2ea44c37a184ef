#pragma once

#include "editor/page/context.h"

#include <QFrame>

namespace timbrel::editor {

/// A note beside the tabs that offers the Module engine. It floats over the window and takes no
/// focus, so playing goes on whether or not it is answered.
class ModuleOffer : public QFrame {
public:
    /// It stands at the right edge of `window`, just below `anchor`.
    ModuleOffer(Document& document, QWidget* window, QWidget* anchor);

    /// Shows it if Studio is the engine that is wanted.
    void offer();
    /// For the Hardware page, which offers it only until the user has said no.
    void offerUnlessDeclined();

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void place();

    Document& document_;
    QWidget* anchor_;
    bool wasDeclined_ = false;
};

} // namespace timbrel::editor
