#pragma once

#include "editor/document/binding.h"

#include <QWidget>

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
    const ModRoute* route() const;
    void refresh();

    Document& document_;
    int index_;
    QPushButton* target_;
    QWidget* controller_;
};

} // namespace timbrel::editor
