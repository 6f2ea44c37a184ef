#pragma once

#include <QSize>

#include <array>
#include <memory>

class QApplication;
class QMenu;
class QSettings;
class QWidget;

namespace timbrel::editor {

/// All that the window needs, inside its frame. It leaves room for a title bar on a screen of 1280 x 720.
inline constexpr QSize kSmallestWindow{1264, 672};

inline constexpr std::array kZoomPercents{75, 90, 100, 110, 125, 150, 175, 200};

/// What the event loop ends with when the window should open again, at another zoom.
inline constexpr int kReopenExitCode = 1000;

/// Qt takes its scale only as it starts. So this starts it: at the zoom in the settings, on top of the
/// desktop's own scale, or at less where the window would not fit the screen.
std::unique_ptr<QApplication> startZoomed(const QSettings& settings);

/// The top-level window to show in place of this one, if Qt cannot scale down to the zoom. Else null.
std::unique_ptr<QWidget> shrunkToZoom(QWidget& window);

/// Shows the window at the zoom in force, in its remembered place or a first one, and wholly on the screen.
/// It remembers the place again when it ends.
class WindowOnScreen {
public:
    WindowOnScreen(QWidget& window, QSettings& settings);
    ~WindowOnScreen();

private:
    QSettings& settings_;
    std::unique_ptr<QWidget> shrunk_;
    QWidget& topLevel_;
};

/// Offers the zooms. Choosing one remembers it, and offers to reopen the window.
void fillZoomMenu(QMenu& menu, QWidget& window, QSettings& settings);

} // namespace timbrel::editor
