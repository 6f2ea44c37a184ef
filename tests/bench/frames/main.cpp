// Times the frames of a drag in the real window, filling the screen, while a chord sounds. A frame is
// everything that the window's thread does: the edit, a new sound for the engine, the poll and the painting.

#include "editor/pages/envelopes/envelope_graph.h"
#include "editor/shell/main_window.h"
#include "editor/shell/page_stack.h"
#include "editor/widgets/theme.h"
#include "engine/realtime/synth.h"
#include "tests/editor/support/fake_devices.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QMouseEvent>
#include <QScreen>
#include <QSettings>
#include <QTemporaryDir>

#include <cstdio>

using namespace timbrel;

namespace {

constexpr int kFrames = 240;
constexpr int kSamplesPerFrame = 800;

struct Drag {
    const char* page;
    const char* widget;
    QPointF (*start)(const QWidget&);
};

QPointF middleOf(const QWidget& widget)
{
    return widget.rect().center();
}

QPointF attackRingOf(const QWidget& widget)
{
    return static_cast<const editor::EnvelopeGraph&>(widget).handles()[2].point;
}

void sendMouse(QWidget& widget, QEvent::Type type, QPointF point)
{
    QMouseEvent event(type, point, widget.mapToGlobal(point), Qt::LeftButton, Qt::LeftButton, {});
    QApplication::sendEvent(&widget, &event);
}

std::vector<double> frameMsOf(realtime::Synth& synth, editor::Context& context, QWidget& widget,
                              QPointF start)
{
    std::vector<float> left(kSamplesPerFrame);
    std::vector<float> right(kSamplesPerFrame);
    std::vector<double> frameMs;
    sendMouse(widget, QEvent::MouseButtonPress, start);
    for (int frame = 0; frame < kFrames; ++frame) {
        synth.render({left, right});
        QElapsedTimer timer;
        timer.start();
        sendMouse(widget, QEvent::MouseMove,
                  start + QPointF(60 * std::sin(frame / 9.0), 30 * std::sin(frame / 4.0)));
        context.poll();
        QApplication::processEvents();
        frameMs.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
    }
    sendMouse(widget, QEvent::MouseButtonRelease, start);
    std::ranges::sort(frameMs);
    return frameMs;
}

} // namespace

int main(int argc, char** argv)
{
    const QApplication application(argc, argv);
    editor::theme::apply();
    const QTemporaryDir folder;
    QSettings settings(folder.filePath("settings.ini"), QSettings::IniFormat);
    realtime::Synth synth;
    test::FakeDevices devices;
    editor::Context context(synth, settings);
    editor::MainWindow window(context, devices, {}, editor::toPath(folder.path()));
    const Library& factory = files::factoryLibrary();
    window.files().adopt({factory}, {});
    context.document.play(ItemKind::Patch,
                          static_cast<int>(findNamed(factory.patches, "Saw") - factory.patches.data()));
    window.setGeometry(window.screen()->geometry());
    window.show();
    for (const int key : {48, 55, 64})
        synth.send(MidiMessage::noteOn(0, key, 100));

    for (const Drag& drag :
         {Drag{"WaveSet", "harmonics", middleOf}, Drag{"Body", "bands", middleOf},
          Drag{"Envelopes", "envelope", attackRingOf}, Drag{"Voice", "patch.gainDb", middleOf},
          Drag{"Filter", "filter.graph", middleOf}}) {
        window.pages().showPage(drag.page);
        QEventLoop settling;
        QTimer::singleShot(300, &settling, &QEventLoop::quit);
        settling.exec();
        QWidget& widget = *window.findChild<QWidget*>(drag.widget);
        const std::vector<double> ms = frameMsOf(synth, context, widget, drag.start(widget));
        if (!context.document.isModified()) {
            std::fprintf(stderr, "dragging %s edited nothing\n", drag.widget);
            return 1;
        }
        context.document.undo();
        std::printf("  dragging on %-10s median %4.1f ms a frame, 99th percentile %4.1f ms\n", drag.page,
                    ms[kFrames / 2], ms[kFrames * 99 / 100]);
    }
}
