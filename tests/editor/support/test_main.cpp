#include "editor/widgets/theme.h"
#include "tests/support/paths.h"

#include <QApplication>
#include <gtest/gtest.h>

int main(int argc, char** argv)
{
    qputenv("QT_QPA_PLATFORM", "offscreen");
    const timbrel::test::ScratchFolder home; // Qt's file dialog keeps settings of its own.
    qputenv("XDG_CONFIG_HOME", home.path().string().c_str());
    qputenv("QT_LOGGING_RULES", "qt.qpa.*=false");
    testing::InitGoogleTest(&argc, argv);
    // Qt remarks on every window that it shows offscreen, and on the lack of a desktop session.
    static const QtMessageHandler print =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& where, const QString& text) {
            if (!text.startsWith("This plugin does not support") && !text.contains("XDG_RUNTIME_DIR"))
                print(type, where, text);
        });
    const QApplication application(argc, argv);
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    timbrel::editor::theme::apply();
    return RUN_ALL_TESTS();
}
