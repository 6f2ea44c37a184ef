#pragma once

#include "editor/page/context.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace timbrel::editor {

/// Says why Studio plays although Module was chosen, and what would misbehave on the module in the selected
/// patch. Choosing a warning goes to its control.
class PatchNotices : public QWidget {
public:
    explicit PatchNotices(Context& context);

private:
    void check();

    Context& context_;
    QLabel* studio_;
    QPushButton* warningsButton_;
    std::vector<Problem> warnings_;
    QTimer afterEdits_;
};

} // namespace timbrel::editor
