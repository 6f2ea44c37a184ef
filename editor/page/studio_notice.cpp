#include "editor/page/studio_notice.h"

#include "editor/document/document.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {

QWidget* makeStudioNotice(Document& document)
{
    QPushButton* button =
        makeButton("Switch to Studio", "The Module engine and the hardware ignore these settings.",
                   [&document] { document.setWantedEngine(EngineKind::Studio); });
    auto* notice = new QWidget;
    notice->setLayout(row({makeCaption("Studio only", theme::kStudio), button}));
    const auto refresh = [&document, button] { button->setVisible(document.engine() == EngineKind::Module); };
    QObject::connect(&document, &Document::changed, notice, refresh);
    refresh();
    return notice;
}

} // namespace timbrel::editor
