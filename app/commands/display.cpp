#include "app/commands/display.h"

#include "app/commands/terminal.h"

#include <QString>

namespace timbrel::app {

void explainMissingDisplay()
{
    static QtMessageHandler usual = nullptr;
    usual =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
            if (type == QtFatalMsg && text.contains("platform plugin")) {
                printError("the editor needs a display, and none could be opened. `timbrel play` and "
                           "`timbrel render` work without one.");
                std::_Exit(1);
            }
            // Without a display Qt blames its plugin and advises reinstalling.
            if (!text.startsWith("Could not load the Qt platform plugin"))
                usual(type, context, text);
        });
}

} // namespace timbrel::app
