// The UI that a host loads. It is only a frame: Qt inside a host crashes some and repaints others.

#include "app/plugin/ui/editor_process.h"
#include "app/plugin/ui/frame_window.h"

#include <lv2/core/lv2_util.h>
#include <lv2/instance-access/instance-access.h>
#include <lv2/ui/ui.h>

#include <chrono>
#include <cstdio>

namespace timbrel::plugin {
namespace {

class Ui {
public:
    Ui(EditorSocket& instance, const char* bundle, LV2UI_Write_Function write, LV2UI_Controller controller,
       const LV2_Feature* const* features)
        : window(static_cast<xcb_window_t>(
              reinterpret_cast<std::uintptr_t>(lv2_features_data(features, LV2_UI__parent)))),
          instance_(instance), bundle_(bundle), write_(write), controller_(controller),
          resize_(static_cast<const LV2UI_Resize*>(lv2_features_data(features, LV2_UI__resize))),
          touch_(static_cast<const LV2UI_Touch*>(lv2_features_data(features, LV2_UI__touch)))
    {
        askForSize(FrameWindow::kFirstSize);
        startEditor();
    }

    ~Ui()
    {
        editor_.reset();
        for (std::size_t control = 0; control < touched_.size(); ++control)
            letGo(control);
    }

    void idle()
    {
        if (const std::optional<Size> size = window.handleEvents())
            askForSize(*size);
        writeControls();
        if (editor_ && editor_->hasEnded()) {
            editor_.reset();
            startEditor();
        }
    }

    FrameWindow window;

private:
    using Clock = std::chrono::steady_clock;

    void askForSize(Size size)
    {
        window.resize(size);
        if (resize_)
            resize_->ui_resize(resize_->handle, size.width, size.height);
    }

    void startEditor()
    {
        constexpr int kMostQuickEnds = 3;
        quickEnds_ = Clock::now() - started_ < std::chrono::seconds(5) ? quickEnds_ + 1 : 0;
        started_ = Clock::now();
        try {
            if (quickEnds_ > kMostQuickEnds)
                throw std::runtime_error("it ends at once, and has said why on the host's standard error");
            editor_.emplace(bundle_, window.id(), instance_);
        } catch (const std::exception& error) {
            window.setMessage(std::string("Timbrel plays on without its editor: ") + error.what());
        }
    }

    /// A host records automation while a control is held, and a knob counts as held until it rests.
    void writeControls()
    {
        const PerHostControl<std::optional<float>> moved = instance_.takeMovedControls();
        for (std::size_t control = 0; control < moved.size(); ++control) {
            if (moved[control] && touch_ && !touched_[control])
                touch_->touch(touch_->handle, kFirstControl + control, true);
            if (moved[control]) {
                touched_[control] = Clock::now();
                write_(controller_, kFirstControl + control, sizeof(float), 0, &*moved[control]);
            } else if (touched_[control] &&
                       Clock::now() - *touched_[control] > std::chrono::milliseconds(700)) {
                letGo(control);
            }
        }
    }

    void letGo(std::size_t control)
    {
        if (touch_ && touched_[control])
            touch_->touch(touch_->handle, kFirstControl + control, false);
        touched_[control].reset();
    }

    EditorSocket& instance_;
    std::filesystem::path bundle_;
    LV2UI_Write_Function write_;
    LV2UI_Controller controller_;
    const LV2UI_Resize* resize_;
    const LV2UI_Touch* touch_;
    PerHostControl<std::optional<Clock::time_point>> touched_{};
    std::optional<EditorProcess> editor_;
    Clock::time_point started_{};
    int quickEnds_ = 0;
};

LV2UI_Handle instantiate(const LV2UI_Descriptor* /*descriptor*/, const char* /*plugin*/, const char* bundle,
                         LV2UI_Write_Function write, LV2UI_Controller controller, LV2UI_Widget* widget,
                         const LV2_Feature* const* features)
{
    try {
        auto* instance = static_cast<EditorSocket*>(lv2_features_data(features, LV2_INSTANCE_ACCESS_URI));
        if (!instance)
            throw std::runtime_error("the editor needs a host that offers " LV2_INSTANCE_ACCESS_URI);
        auto* ui = new Ui(*instance, bundle, write, controller, features);
        // NOLINTNEXTLINE(performance-no-int-to-ptr): LV2 passes an X11 window as a pointer.
        *widget = reinterpret_cast<LV2UI_Widget>(std::uintptr_t{ui->window.id()});
        return ui;
    } catch (const std::exception& error) {
        std::fprintf(stderr, "Timbrel: %s\n", error.what());
        return nullptr;
    }
}

constexpr LV2UI_Idle_Interface kIdle{[](LV2UI_Handle ui) {
    static_cast<Ui*>(ui)->idle();
    return 0;
}};

constexpr LV2UI_Resize kResize{nullptr, [](LV2UI_Feature_Handle ui, int width, int height) {
                                   if (ui)
                                       static_cast<Ui*>(ui)->window.resize({width, height});
                                   return 0;
                               }};

const void* extensionData(const char* uri)
{
    if (std::string_view(uri) == LV2_UI__idleInterface)
        return &kIdle;
    return std::string_view(uri) == LV2_UI__resize ? &kResize : nullptr;
}

constexpr LV2UI_Descriptor kDescriptor{.URI = kUiUri,
                                       .instantiate = instantiate,
                                       .cleanup = [](LV2UI_Handle ui) { delete static_cast<Ui*>(ui); },
                                       .port_event = nullptr,
                                       .extension_data = extensionData};

} // namespace
} // namespace timbrel::plugin

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(std::uint32_t index)
{
    return index == 0 ? &timbrel::plugin::kDescriptor : nullptr;
}
