#pragma once

#include "editor/document/binding.h"

#include <QWidget>

class QMenu;
class QPushButton;

namespace timbrel::editor {

class Context;

/// One route of the selected patch.
class RouteRow : public QWidget {
public:
    RouteRow(Context& context, int index);

    /// Captions that line up with a row's controls.
    static QLayout* makeHeadings();

private:
    Binding bind(std::string_view key) const;
    const ModRoute* route() const;
    void offerTargets(QMenu& menu);
    void refresh();

    Document& document_;
    int index_;
    QString name_;
    QPushButton* target_;
};

} // namespace timbrel::editor
