#pragma once

#include <xcb/xcb.h>

#include <memory>
#include <optional>
#include <string>

namespace timbrel::plugin {

struct Size {
    int width = 0;
    int height = 0;
};

/// The plain X11 window that the host embeds, and that the editor in turn embeds itself in. It uses XCB,
/// because Xlib answers an error, such as a window that has just gone, by ending the host.
class FrameWindow {
public:
    static constexpr Size kFirstSize{1264, 672};

    /// `parent` may be 0. Throws std::runtime_error if there is no display.
    explicit FrameWindow(xcb_window_t parent);

    xcb_window_t id() const { return id_; }
    void resize(Size size);

    /// Shown for as long as no editor covers it.
    void setMessage(std::string message);

    /// Keeps the editor as large as this window. Returns a size if the editor needs more room than it has.
    std::optional<Size> handleEvents();

private:
    std::optional<Size> takeEditor(xcb_window_t editor);
    void setSize(xcb_window_t window, Size size);
    void setSmallest(Size size);
    void drawMessage();

    std::unique_ptr<xcb_connection_t, void (*)(xcb_connection_t*)>
        connection_; ///< Closing it takes the window along.
    xcb_window_t id_ = 0;
    xcb_window_t editor_ = 0;
    xcb_gcontext_t pen_ = 0;
    Size size_ = kFirstSize;
    std::string message_;
};

} // namespace timbrel::plugin
