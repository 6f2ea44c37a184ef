#include "editor/shell/patch_notices.h"

#include "editor/widgets/panel.h"
#include "engine/link/hardware_warnings.h"
#include "engine/model/counted.h"

#include <QMenu>

namespace timbrel::editor {

PatchNotices::PatchNotices(Context& context)
    : context_(context), studio_(makeCaption("Needs Studio", theme::kStudio)),
      warningsButton_(
          makeMenuButton("Module warnings", "What would misbehave in the Module engine and on the hardware.",
                         [this](QMenu& menu) {
                             for (const Problem& warning : warnings_)
                                 menu.addAction(plainCaption(toQt(warning.message)), this,
                                                [this, place = warning.place] { context_.reveal(place); });
                         }))
{
    studio_->setObjectName("needsStudio");
    warningsButton_->setStyleSheet("color: " + theme::kWarning.name());
    setLayout(row({studio_, warningsButton_}));
    studio_->hide();
    warningsButton_->hide();
    afterEdits_.setSingleShot(true);
    afterEdits_.setInterval(200);
    connect(&afterEdits_, &QTimer::timeout, this, &PatchNotices::check);
    connect(&context.document, &Document::changed, &afterEdits_, qOverload<>(&QTimer::start));
}

void PatchNotices::check()
{
    const Document& document = context_.document;
    QString reasons = "The module cannot play this:";
    for (const std::string& reason : document.studioReasons())
        reasons += '\n' + toQt(reason);
    studio_->setToolTip(plainTip(reasons));
    studio_->setVisible(!document.studioReasons().empty());
    warnings_ = link::hardwareWarnings(document.library(), ItemKind::Patch, document.selection().patch);
    warningsButton_->setText(
        menuCaption(toQt(counted(warnings_.size(), "module warning", "module warnings"))));
    warningsButton_->setVisible(!warnings_.empty());
}

} // namespace timbrel::editor
