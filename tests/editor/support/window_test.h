#pragma once

#include "editor/shell/main_window.h"
#include "tests/editor/support/editor_test.h"
#include "tests/editor/support/fake_devices.h"

namespace timbrel::test {

/// With the Module engine: the whole window at 1280 x 720.
class WindowTest : public EditorTest {
protected:
    WindowTest()
    {
        auto made =
            std::make_unique<editor::MainWindow>(context, devices, editor::DeviceOverrides{}, folder.path());
        window = made.get();
        window->resize(1280, 720);
        showWidget(std::move(made));
        document.setWantedEngine(EngineKind::Module);
    }
    ~WindowTest() override { shown.reset(); }

    FakeDevices devices;
    editor::MainWindow* window = nullptr;
};

} // namespace timbrel::test
