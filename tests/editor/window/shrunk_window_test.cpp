#include "editor/shell/shrunk_window.h"

#include "editor/widgets/panel.h"
#include "tests/editor/support/input.h"

#include <QCloseEvent>
#include <gtest/gtest.h>
#include <qtestsupport_widgets.h>

namespace timbrel::test {
namespace {

class ReluctantWindow : public QWidget {
public:
    bool mayClose = false;

protected:
    void closeEvent(QCloseEvent* event) override { event->setAccepted(mayClose); }
};

TEST(ShrunkWindow, PassesOnClicksTheTitleAndTheRightToRefuseClosing)
{
    ReluctantWindow content;
    int clicks = 0;
    QPushButton* button = editor::makeButton("Corner", "At the bottom right.", [&clicks] { ++clicks; });
    content.setLayout(editor::column({editor::kSpring, editor::row({editor::kSpring, button})}));
    editor::ShrunkWindow shrunk(content, 0.75);
    shrunk.resize(600, 300);
    shrunk.show();
    ASSERT_TRUE(QTest::qWaitForWindowExposed(&shrunk));
    EXPECT_EQ(content.size(), QSize(800, 400));

    click(*shrunk.viewport(), {590, 292});
    EXPECT_EQ(clicks, 1);
    content.setWindowTitle("Pads");
    EXPECT_EQ(shrunk.windowTitle(), "Pads");

    EXPECT_FALSE(shrunk.close());
    content.mayClose = true;
    content.close();
    EXPECT_TRUE(waitUntil([&] { return !shrunk.isVisible(); }));
}

} // namespace
} // namespace timbrel::test
