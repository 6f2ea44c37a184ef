#pragma once

#include "editor/page/context.h"

#include <QVariantMap>

namespace timbrel::editor {

class PageStack;

/// Keeps track of where the user is: Undo and Redo lead back to the page of their step, and the user's own
/// library opens on the sound and the page where it was left.
class Whereabouts : public QObject {
public:
    Whereabouts(Context& context, PageStack& pages);
    ~Whereabouts() override;

    void restore();

private:
    void follow();
    void write();
    void showStep(const QString& label, const QString& page, bool wasUndone, const Patch& before);

    Context& context_;
    PageStack& pages_;
    QVariantMap place_; ///< As last seen in the user's own library.
    QTimer writeSoon_;
};

} // namespace timbrel::editor
