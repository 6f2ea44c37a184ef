#include "app/plugin/window/plugin_editor.h"

#include "app/plugin/window/remote_synth.h"
#include "editor/shell/main_window.h"
#include "editor/shell/poll_timer.h"
#include "editor/shell/run_editor.h"
#include "editor/shell/window_fit.h"
#include "editor/widgets/theme.h"

#include <QApplication>
#include <QSettings>
#include <QWindow>
#include <xcb/xcb.h>

namespace timbrel::plugin {
namespace {

class HostsDevices final : public editor::DeviceHost {
public:
    std::vector<editor::AudioOutputName> audioOutputs() override { return {}; }
    std::vector<std::string> midiInputs() override { return {}; }
    void open(const editor::DeviceChoice& /*choice*/) override {}
    editor::DeviceStatus status() override { return {}; }
};

/// No window manager gives the keys to a window inside another, so it takes them when it is clicked.
class FocusOnClick final : public QObject {
public:
    explicit FocusOnClick(QWindow& window) { window.installEventFilter(this); }

    bool eventFilter(QObject* window, QEvent* event) override
    {
        auto* x11 = qApp->nativeInterface<QNativeInterface::QX11Application>();
        if (x11 && event->type() == QEvent::MouseButtonPress && !QApplication::activeModalWidget()) {
            xcb_set_input_focus(x11->connection(), XCB_INPUT_FOCUS_PARENT,
                                static_cast<xcb_window_t>(static_cast<QWindow*>(window)->winId()),
                                XCB_CURRENT_TIME);
            xcb_flush(x11->connection());
        }
        return false;
    }
};

void show(const RemoteSynth::Adoption& adoption, editor::Context& context, editor::MainWindow& window)
{
    editor::Document& document = context.document;
    const render::Setup& setup = adoption.project.setup;
    Library library = libraryOf(setup.sound);
    if (library.performances.size() == 1 && soundOf(library, library.performances.front()) == setup.sound)
        library.patchSets.clear();
    document.finishTyping();
    window.files().own().adoptSound(library);
    editor::Selection selection = document.selection();
    selection.performanceInSet = setup.sound.performance;
    document.select(selection);
    document.setWantedEngine(setup.engine);
    document.setStage(setup.stage);
    document.setTuning(setup.tuning);
    context.midiLearn.adopt(adoption.project.learned);
    context.synth.setSound(document.sound(), document.engine());
    if (!adoption.refusal.empty())
        context.fail("This is not the project's sound: " + editor::toQt(adoption.refusal) +
                     ".\n\nThe project keeps what could not be read, also if you make a new sound.");
}

} // namespace

int runPluginEditor(std::uint32_t parentWindow, const std::function<bool()>& mustEnd)
{
    qputenv("QT_QPA_PLATFORM", "xcb"); // Also under Wayland, where the host's window is XWayland's.
    qunsetenv("SESSION_MANAGER");
    const std::unique_ptr<QApplication> application = editor::startApplication();
    QApplication::setQuitOnLastWindowClosed(false);
    editor::theme::apply();
    const auto settings = editor::openSettings(editor::settingsPath());
    const auto synth = std::make_shared<RemoteSynth>(kEditorSocket);
    editor::Context context(synth, *settings);
    HostsDevices devices;
    const std::unique_ptr<QWindow> parent(QWindow::fromWinId(parentWindow));
    editor::MainWindow window(context, devices, {}, editor::dataFolder());
    window.files().openOwn();
    const auto showProject = [&](const RemoteSynth::Adoption& adoption) { show(adoption, context, window); };
    synth->adopt(true, showProject);
    context.document.forgetHistory();

    const std::unique_ptr<QWidget> shrunk = editor::shrunkToZoom(window);
    QWidget& topLevel = shrunk ? *shrunk : window;
    if (!shrunk)
        window.setMinimumSize(editor::kSmallestWindow);
    topLevel.winId();
    topLevel.windowHandle()->setParent(parent.get());
    const FocusOnClick focus(*topLevel.windowHandle());
    topLevel.show();

    const editor::PollTimer poll(context);
    QObject::connect(&context, &editor::Context::polled, &window, [&] {
        if (mustEnd() || synth->isCutOff()) {
            context.document.finishTyping();
            QCoreApplication::exit();
        } else if (!context.document.isInGesture()) {
            synth->adopt(false, showProject);
        }
        synth->ask();
    });
    QApplication::exec();
    return 0;
}

} // namespace timbrel::plugin
