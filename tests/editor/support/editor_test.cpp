#include "tests/editor/support/editor_test.h"

#include "editor/document/qt_text.h"

#include <QApplication>
#include <qtestsupport_widgets.h>

namespace timbrel::test {

EditorTest::EditorTest(editor::HardwarePort* hardware)
    : settings(editor::pathToQt(folder / "settings.ini"), QSettings::IniFormat),
      context(synth, settings, hardware)
{
    QObject::connect(&context, &editor::Context::failed, &context,
                     [this](const QString& message) { failures.append(message); });
}

EditorTest::~EditorTest()
{
    context.tasks.stop();
    shown.reset();
    EXPECT_EQ(failures.join('\n').toStdString(), "");
}

QWidget& EditorTest::showWidget(std::unique_ptr<QWidget> widget)
{
    shown = std::move(widget);
    if (!shown->testAttribute(Qt::WA_Resized))
        shown->resize(editor::kSmallestPage);
    shown->show();
    shown->activateWindow();
    QApplication::processEvents();
    EXPECT_TRUE(QTest::qWaitForWindowActive(shown.get()));
    return *shown;
}

QWidget& EditorTest::find(const QString& id) const
{
    const QList<QWidget*> found = shown->findChildren<QWidget*>(id);
    if (found.isEmpty())
        throw std::logic_error("no widget is named " + id.toStdString());
    const auto visible = std::ranges::find_if(found, &QWidget::isVisible);
    return visible == found.end() ? *found.first() : **visible;
}

Signal EditorTest::listen(double seconds)
{
    constexpr std::size_t framesPerPoll = 800;
    std::vector<float> left(static_cast<std::size_t>(seconds * kRateHz));
    std::vector<float> right(left.size());
    for (std::size_t done = 0; done < left.size(); done += framesPerPoll) {
        synth.render(StereoBlock{left, right}.part(done, std::min(framesPerPoll, left.size() - done)));
        context.poll();
    }
    return {left, kRateHz};
}

Signal EditorTest::playNote(int key, double seconds, int velocity)
{
    listen(0.05);
    synth.send(MidiMessage::noteOn(0, key, velocity));
    Signal heard = listen(seconds);
    synth.send(MidiMessage::noteOff(0, key));
    synth.panic();
    listen(0.05);
    return heard;
}

void EditorTest::waitForTasks()
{
    EXPECT_TRUE(waitUntil([this] { return !context.tasks.current(); }));
}

} // namespace timbrel::test
