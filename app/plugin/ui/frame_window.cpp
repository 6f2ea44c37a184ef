#include "app/plugin/ui/frame_window.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

namespace timbrel::plugin {
namespace {

/// WM_NORMAL_HINTS: flags, and at 5 and 6 the smallest size.
using SizeHints = std::array<std::uint32_t, 18>;
constexpr std::uint32_t kHasSmallestSize = 16;

template <typename Reply>
auto owned(Reply* reply)
{
    return std::unique_ptr<Reply, void (*)(void*)>(reply, std::free);
}

} // namespace

FrameWindow::FrameWindow(xcb_window_t parent) : connection_(xcb_connect(nullptr, nullptr), xcb_disconnect)
{
    xcb_connection_t* x = connection_.get();
    if (xcb_connection_has_error(x) != 0)
        throw std::runtime_error("the editor needs an X11 display");
    const xcb_screen_t* screen = xcb_setup_roots_iterator(xcb_get_setup(x)).data;
    id_ = xcb_generate_id(x);
    const std::array<std::uint32_t, 2> values{screen->black_pixel, XCB_EVENT_MASK_EXPOSURE |
                                                                       XCB_EVENT_MASK_STRUCTURE_NOTIFY |
                                                                       XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY};
    xcb_create_window(x, XCB_COPY_FROM_PARENT, id_, parent != 0 ? parent : screen->root, 0, 0, size_.width,
                      size_.height, 0, XCB_WINDOW_CLASS_INPUT_OUTPUT, XCB_COPY_FROM_PARENT,
                      XCB_CW_BACK_PIXEL | XCB_CW_EVENT_MASK, values.data());
    pen_ = xcb_generate_id(x);
    const std::array colours{screen->white_pixel, screen->black_pixel};
    xcb_create_gc(x, pen_, id_, XCB_GC_FOREGROUND | XCB_GC_BACKGROUND, colours.data());
    setSmallest(size_);
    // The host and the editor have connections of their own, and must find the window there.
    owned(xcb_request_check(x, xcb_map_window_checked(x, id_)));
}

void FrameWindow::setSmallest(Size size)
{
    const SizeHints hints{kHasSmallestSize,
                          0,
                          0,
                          0,
                          0,
                          static_cast<std::uint32_t>(size.width),
                          static_cast<std::uint32_t>(size.height)};
    xcb_change_property(connection_.get(), XCB_PROP_MODE_REPLACE, id_, XCB_ATOM_WM_NORMAL_HINTS,
                        XCB_ATOM_WM_SIZE_HINTS, 32, hints.size(), hints.data());
}

void FrameWindow::setSize(xcb_window_t window, Size size)
{
    const std::array<std::int32_t, 4> place{0, 0, size.width, size.height};
    const bool moves = window != id_;
    xcb_configure_window(connection_.get(), window,
                         (moves ? XCB_CONFIG_WINDOW_X | XCB_CONFIG_WINDOW_Y : 0) | XCB_CONFIG_WINDOW_WIDTH |
                             XCB_CONFIG_WINDOW_HEIGHT,
                         moves ? place.data() : &place[2]);
    xcb_flush(connection_.get());
}

void FrameWindow::resize(Size size)
{
    setSize(id_, size);
}

void FrameWindow::setMessage(std::string message)
{
    message_ = std::move(message);
    xcb_clear_area(connection_.get(), 1, id_, 0, 0, 0, 0);
}

void FrameWindow::drawMessage()
{
    xcb_image_text_8(connection_.get(), std::min<std::size_t>(message_.size(), 255), id_, pen_, 24, 36,
                     message_.c_str());
}

std::optional<Size> FrameWindow::takeEditor(xcb_window_t editor)
{
    xcb_connection_t* x = connection_.get();
    editor_ = editor;
    setSize(editor_, size_);
    SizeHints hints{};
    const auto reply = owned(xcb_get_property_reply(
        x, xcb_get_property(x, 0, editor, XCB_ATOM_WM_NORMAL_HINTS, XCB_ATOM_WM_SIZE_HINTS, 0, hints.size()),
        nullptr));
    if (!reply || xcb_get_property_value_length(reply.get()) < static_cast<int>(sizeof hints))
        return std::nullopt;
    std::copy_n(static_cast<const std::uint32_t*>(xcb_get_property_value(reply.get())), hints.size(),
                hints.begin());
    if ((hints[0] & kHasSmallestSize) == 0)
        return std::nullopt;
    const Size smallest{static_cast<int>(hints[5]), static_cast<int>(hints[6])};
    setSmallest(smallest);
    const bool isUntouched = size_.width == kFirstSize.width && size_.height == kFirstSize.height;
    return isUntouched ? smallest
                       : Size{std::max(smallest.width, size_.width), std::max(smallest.height, size_.height)};
}

std::optional<Size> FrameWindow::handleEvents()
{
    std::optional<Size> wanted;
    while (const auto event = owned(xcb_poll_for_event(connection_.get()))) {
        const int type = event->response_type & 0x7F;
        if (type == XCB_EXPOSE) {
            drawMessage();
        } else if (type == XCB_MAP_NOTIFY) {
            if (const xcb_window_t window = reinterpret_cast<const xcb_map_notify_event_t&>(*event).window;
                window != id_)
                wanted = takeEditor(window);
        } else if (type == XCB_CONFIGURE_NOTIFY) {
            const auto& change = reinterpret_cast<const xcb_configure_notify_event_t&>(*event);
            if (change.window == id_)
                size_ = {change.width, change.height};
            if (change.window == id_ && editor_ != 0)
                setSize(editor_, size_);
        }
    }
    xcb_flush(connection_.get());
    return wanted;
}

} // namespace timbrel::plugin
