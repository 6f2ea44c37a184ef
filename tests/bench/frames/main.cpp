// Times the frames of a drag in the real window, filling the screen, while a chord sounds. A frame is
// everything that the window's thread does: the edit, a new sound for the engine, the poll and the painting.

#include "editor/pages/envelopes/envelope_graph.h"
#include "editor/shell/main_window.h"
#include "editor/shell/page_stack.h"
#include "editor/widgets/theme.h"
#include "engine/model/library_edits.h"
#include "engine/realtime/synth.h"
#include "engine/studio/sources/partials/starts.h"
#include "tests/editor/support/fake_devices.h"

#include <QApplication>
#include <QElapsedTimer>
#include <QKeyEvent>
#include <QMouseEvent>
#include <QScreen>
#include <QSettings>
#include <QTemporaryDir>

#include <cstdio>
#include <ctime>

using namespace timbrel;

namespace {

constexpr int kFrames = 240;
constexpr int kSamplesPerFrame = 800;

struct Drag {
    const char* page;
    const char* widget;
    QPointF (*start)(const QWidget&);
    double reach = 1; ///< A brush changes nothing where it has been, and needs more room.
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

void playFullestZone(editor::Context& context)
{
    PartialZone zone{.key = 24, .held = true, .holdStartMs = 500, .holdEndMs = 3000};
    for (int harmonic = 1; harmonic <= kMaxPartials; ++harmonic)
        zone.ratios.push_back(static_cast<float>(harmonic));
    for (int index = 0; index < kMaxZoneFrames; ++index) {
        PartialFrame& frame = zone.frames.emplace_back();
        frame.timeMs = static_cast<float>(index * index);
        frame.noiseDb.fill(-60);
        for (const float ratio : zone.ratios)
            frame.levelsDb.push_back(-20 * std::log10(ratio) - 6 + 6 * std::sin(ratio * frame.timeMs));
    }
    tidy(zone);
    int index = 0;
    context.document.edit("Add patch", [&](Library& library) {
        index = addInstrument(
            library, studio::partials::plainInstrument({.name = "Full", .zones = PartialZones({zone})}));
    });
    context.document.play(ItemKind::Patch, index);
}

double threadMs()
{
    timespec time{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return 1e3 * static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) / 1e6;
}

/// Each list is sorted.
struct FrameTimes {
    std::vector<double> clockMs;
    std::vector<double> cpuMs; ///< Leaves out waiting for a core that another program has.
};

FrameTimes timeFrames(realtime::Synth& synth, editor::Context& context, QWidget& widget, const Drag& drag)
{
    const QPointF start = drag.start(widget);
    std::vector<float> left(kSamplesPerFrame);
    std::vector<float> right(kSamplesPerFrame);
    FrameTimes times;
    sendMouse(widget, QEvent::MouseButtonPress, start);
    for (int frame = 0; frame < kFrames; ++frame) {
        synth.render({left, right});
        QElapsedTimer timer;
        timer.start();
        const double startMs = threadMs();
        sendMouse(widget, QEvent::MouseMove,
                  start + drag.reach * QPointF(60 * std::sin(frame / 9.0), 30 * std::sin(frame / 4.0)));
        context.poll();
        QApplication::processEvents();
        times.cpuMs.push_back(threadMs() - startMs);
        times.clockMs.push_back(static_cast<double>(timer.nsecsElapsed()) / 1e6);
    }
    sendMouse(widget, QEvent::MouseButtonRelease, start);
    std::ranges::sort(times.clockMs);
    std::ranges::sort(times.cpuMs);
    return times;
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
    const auto playChord = [&] {
        for (const int key : {48, 55, 64})
            synth.send(MidiMessage::noteOn(0, key, 100));
    };
    const auto showPage = [&](const char* page) {
        window.pages().showPage(page);
        QEventLoop settling;
        QTimer::singleShot(300, &settling, &QEventLoop::quit);
        settling.exec();
    };
    const auto time = [&](const Drag& drag) {
        showPage(drag.page);
        const Library before = context.document.library();
        QWidget& widget = *window.findChild<QWidget*>(drag.widget);
        const FrameTimes times = timeFrames(synth, context, widget, drag);
        if (context.document.library() == before) {
            std::fprintf(stderr, "dragging %s edited nothing\n", drag.widget);
            return false;
        }
        context.document.undo();
        std::printf("  dragging on %-10s median %4.1f ms a frame, 99th percentile %4.1f ms (CPU %4.1f)\n",
                    drag.page, times.clockMs[kFrames / 2], times.clockMs[kFrames * 99 / 100],
                    times.cpuMs[kFrames * 99 / 100]);
        return true;
    };

    playChord();
    for (const Drag& drag :
         {Drag{"WaveSet", "harmonics", middleOf}, Drag{"Body", "bands", middleOf},
          Drag{"Envelopes", "envelope", attackRingOf}, Drag{"Voice", "patch.gainDb", middleOf},
          Drag{"Filter", "filter.graph", middleOf}})
        if (!time(drag))
            return 1;

    playFullestZone(context);
    showPage("Partials");
    playChord();
    QKeyEvent pickToPaint(QEvent::KeyPress, Qt::Key_Right, {});
    QApplication::sendEvent(window.findChild<QWidget*>("view.zoneTool"), &pickToPaint);
    return time({"Partials", "partials.map", middleOf, 4}) ? 0 : 1;
}
