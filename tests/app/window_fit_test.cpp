#include "tests/app/program_test.h"

#include <QRect>
#include <QRegularExpression>
#include <QStandardPaths>

namespace timbrel::test {
namespace {

/// The real window on a virtual screen, under a window manager that gives it a frame.
class WindowFit : public ProgramTest {
protected:
    void SetUp() override
    {
        for (const char* program : {"Xvfb", "openbox", "xwininfo", "xprop"})
            if (QStandardPaths::findExecutable(program).isEmpty())
                GTEST_SKIP() << program << " is not installed";
    }

    void startDesktop(const std::string& size)
    {
        server_ = start("Xvfb", {"-displayfd", "1", "-screen", "0", size + "x24", "-nolisten", "tcp"});
        ASSERT_TRUE(eventually([&] { return server_->out().ends_with('\n'); })) << server_->err();
        environment.insert("DISPLAY", ':' + QString::fromStdString(server_->out()).trimmed());
        environment.insert("QT_QPA_PLATFORM", "xcb");
        environment.insert("QT_SCALE_FACTOR", "1");
        manager_ = start("openbox", {"--startup", "touch ready"}); // It works in the home folder.
        ASSERT_TRUE(eventually([&] { return std::filesystem::exists(folder / "home/ready"); }))
            << manager_->err();
    }

    void setZoom(int percent)
    {
        std::filesystem::create_directories(folder / "home/timbrel");
        folder.write("home/timbrel/settings.ini", "[window]\nzoom=" + std::to_string(percent) + '\n');
    }

    struct Placement {
        QRect frame;
        QSize least; ///< What the window tells the manager that it needs.
    };

    /// Opens the window, measures it in the screen's pixels, and closes it.
    Placement placement()
    {
        const std::unique_ptr<Child> program = startTimbrel({"--audio-api", "null"});
        std::vector<int> window;
        EXPECT_TRUE(eventually([&] {
            window = numbersIn({"xwininfo", "-name", "Timbrel"},
                               R"(X: +(-?\d+)\s.*?Y: +(-?\d+).*Width: (\d+).*Height: (\d+).*IsViewable)");
            return !window.empty() || !program->isRunning();
        }));
        const std::vector<int> border =
            numbersIn({"xprop", "-name", "Timbrel", "_NET_FRAME_EXTENTS"}, R"((\d+), (\d+), (\d+), (\d+))");
        const std::vector<int> least =
            numbersIn({"xprop", "-name", "Timbrel", "WM_NORMAL_HINTS"}, R"(minimum size: (\d+) by (\d+))");
        EXPECT_GT(border.at(2), 0) << "there is no title bar";
        return {QRect(window.at(0), window.at(1), window.at(2), window.at(3)) +
                    QMargins(border.at(0), border.at(2), border.at(1), border.at(3)),
                {least.at(0), least.at(1)}};
    }

private:
    std::vector<int> numbersIn(const Arguments& command, const QString& pattern) const
    {
        const std::unique_ptr<Child> child = start(command.front(), {command.begin() + 1, command.end()});
        child->finish();
        const QRegularExpression expression(pattern, QRegularExpression::DotMatchesEverythingOption);
        std::vector<int> numbers;
        for (const QString& text :
             expression.match(QString::fromStdString(child->out())).capturedTexts().mid(1))
            numbers.push_back(text.toInt());
        return numbers;
    }

    std::unique_ptr<Child> server_;
    std::unique_ptr<Child> manager_;
};

TEST_F(WindowFit, LiesOnAScreenOf1280By720WithItsFrame)
{
    ASSERT_NO_FATAL_FAILURE(startDesktop("1280x720"));
    const QRect frame = placement().frame;
    EXPECT_TRUE(QRect(0, 0, 1280, 720).contains(frame)) << frame.right() << ", " << frame.bottom();
    EXPECT_GT(frame.width(), 1260);
}

TEST_F(WindowFit, GrowsWithTheZoomButNeverPastAScreenOf1080p)
{
    ASSERT_NO_FATAL_FAILURE(startDesktop("1920x1080"));
    const QRect screen(0, 0, 1920, 1080);
    setZoom(75);
    const Placement small = placement();
    setZoom(150);
    const Placement large = placement();
    EXPECT_NEAR(1.0 * large.least.width() / small.least.width(), 2, 0.05);
    EXPECT_TRUE(screen.contains(large.frame));

    environment.insert("QT_SCALE_FACTOR", "2");
    setZoom(200);
    const QRect doubled = placement().frame;
    EXPECT_TRUE(screen.contains(doubled)) << doubled.right() << ", " << doubled.bottom();
    EXPECT_GT(doubled.width(), 1850);
}

} // namespace
} // namespace timbrel::test
