#pragma once

#include "editor/page/context.h"

#include <QSet>

namespace timbrel::editor {

/// The names of the starred patches. They are the user's taste and no part of a patch, so they live in the
/// settings: a factory patch can have a star, and an exported one takes none along.
class Favourites : public QObject {
    Q_OBJECT

public:
    explicit Favourites(Context& context);

    const QSet<QString>& names() const { return names_; }
    void set(const QString& name, bool isFavourite);

Q_SIGNALS:
    void changed();

private:
    void read();
    void followRename();

    Context& context_;
    QSet<QString> names_;
    Identity selected_; ///< The patch that was selected when last seen, and its name then.
    QString selectedName_;
};

} // namespace timbrel::editor
