#include "editor/shell/window_fit.h"

#include "editor/page/dialogs.h"
#include "editor/shell/shrunk_window.h"

#include <QApplication>
#include <QMenu>
#include <QScreen>
#include <QSettings>

#include <algorithm>
#include <cmath>

namespace timbrel::editor {
namespace {

/// A window manager's borders and title bar, whose size is known only once the window is up.
constexpr QMargins kWindowFrame{4, 30, 4, 6};
constexpr QSize kFirstWindow{1440, 860};
constexpr char kZoomSetting[] = "window/zoom";
constexpr char kGeometrySetting[] = "window/geometry";

/// How the application was started. The zoom in force is the product of the two.
struct StartedZoom {
    double byQt = 1;
    double byShrinking = 1;
};
StartedZoom startedZoom;

int wantedZoomPercent(const QSettings& settings)
{
    const int percent = settings.value(kZoomSetting).toInt();
    return percent >= kZoomPercents.front() && percent <= kZoomPercents.back() ? percent : 100;
}

/// In steps of 5 %.
double largestZoomOn(const QScreen& screen)
{
    const QSizeF room = (screen.availableSize() * startedZoom.byQt).shrunkBy(kWindowFrame);
    const double largest =
        std::min(room.width() / kSmallestWindow.width(), room.height() / kSmallestWindow.height());
    constexpr double kLeastLegibleZoom = 0.5;
    return std::max(kLeastLegibleZoom, std::floor(20 * largest) / 20);
}

std::unique_ptr<QApplication> startAt(double zoom)
{
    static int argumentCount = 1;
    static char name[] = "timbrel";
    static char* arguments[] = {name, nullptr};
    constexpr char variable[] = "QT_SCALE_FACTOR";
    const QByteArray desktopScale = qgetenv(variable);
    qputenv(variable, QByteArray::number(zoom * (desktopScale.toDouble() > 0 ? desktopScale.toDouble() : 1)));
    auto application = std::make_unique<QApplication>(argumentCount, arguments);
    if (desktopScale.isEmpty())
        qunsetenv(variable);
    else
        qputenv(variable, desktopScale);
    startedZoom = {.byQt = zoom};
    return application;
}

void placeWindow(QWidget& window, const QSettings& settings)
{
    const bool remembered = window.restoreGeometry(settings.value(kGeometrySetting).toByteArray());
    if (window.isMaximized() || window.isFullScreen())
        return;
    // The frame does not grow with the zoom.
    const QRect room = window.screen()->availableGeometry().marginsRemoved(kWindowFrame / startedZoom.byQt);
    const QSize size =
        (remembered ? window.size() : kFirstWindow * startedZoom.byShrinking).boundedTo(room.size());
    const QPoint corner = remembered ? window.geometry().topLeft() : room.center() - QRect({}, size).center();
    window.setGeometry({QPoint(std::clamp(corner.x(), room.left(), room.right() + 1 - size.width()),
                               std::clamp(corner.y(), room.top(), room.bottom() + 1 - size.height())),
                        size});
}

} // namespace

std::unique_ptr<QApplication> startZoomed(const QSettings& settings)
{
    const double wanted = wantedZoomPercent(settings) / 100.0;
    std::unique_ptr<QApplication> application = startAt(std::max(wanted, 1.0));
    double largest = 0;
    double leastDesktopScale = 8;
    for (const QScreen* screen : QGuiApplication::screens()) {
        largest = std::max(largest, largestZoomOn(*screen));
        leastDesktopScale = std::min(leastDesktopScale, screen->devicePixelRatio() / startedZoom.byQt);
    }
    const double zoom = largest > 0 ? std::min(wanted, largest) : wanted;
    if (const double byQt = std::max(zoom, 1 / leastDesktopScale);
        std::abs(byQt - startedZoom.byQt) > 0.001) {
        application.reset(); // There can be only one.
        application = startAt(byQt);
    }
    startedZoom.byShrinking = zoom / startedZoom.byQt;
    return application;
}

std::unique_ptr<QWidget> shrunkToZoom(QWidget& window)
{
    return startedZoom.byShrinking < 0.99 ? std::make_unique<ShrunkWindow>(window, startedZoom.byShrinking)
                                          : nullptr;
}

WindowOnScreen::WindowOnScreen(QWidget& window, QSettings& settings)
    : settings_(settings), shrunk_(shrunkToZoom(window)), topLevel_(shrunk_ ? *shrunk_ : window)
{
    placeWindow(topLevel_, settings);
    topLevel_.show();
}

WindowOnScreen::~WindowOnScreen()
{
    settings_.setValue(kGeometrySetting, topLevel_.saveGeometry());
}

void fillZoomMenu(QMenu& menu, QWidget& window, QSettings& settings)
{
    menu.clear();
    const double largest = largestZoomOn(*window.screen());
    for (const int percent : kZoomPercents) {
        const double zoom = std::min(percent / 100.0, largest);
        QString caption = QString("%1 %").arg(percent);
        if (zoom < percent / 100.0 - 0.001)
            caption += QString(" (this screen has room for %1 %)").arg(qRound(100 * zoom));
        QAction* action = menu.addAction(caption, &window, [&window, &settings, percent, zoom] {
            settings.setValue(kZoomSetting, percent);
            if (std::abs(zoom - startedZoom.byQt * startedZoom.byShrinking) > 0.01 &&
                ask(&window, "The new zoom applies when the window next opens.", {"Reopen now", "Later"}) ==
                    0 &&
                window.close())
                QCoreApplication::exit(kReopenExitCode);
        });
        action->setCheckable(true);
        action->setChecked(percent == wantedZoomPercent(settings));
    }
}

} // namespace timbrel::editor
