#pragma once

#include "editor/page/page.h"
#include "engine/realtime/synth.h"
#include "tests/editor/support/input.h"
#include "tests/support/measure.h"
#include "tests/support/paths.h"

#include <QSettings>
#include <gtest/gtest.h>

namespace timbrel::test {

/// A document with one new patch, playing through a Synth that the test renders by hand.
class EditorTest : public testing::Test {
protected:
    static constexpr double kRateHz = 48000;

    explicit EditorTest(editor::HardwarePort* hardware = nullptr);
    ~EditorTest() override;

    /// Makes a page or another widget from the context, and shows it at the smallest size of a page.
    template <typename Widget, typename... Arguments>
    Widget& show(Arguments&&... arguments)
    {
        auto widget = std::make_unique<Widget>(context, std::forward<Arguments>(arguments)...);
        return static_cast<Widget&>(showWidget(std::move(widget)));
    }
    QWidget& showWidget(std::unique_ptr<QWidget> widget);

    /// By objectName: the id of a binding or graph, or the caption of a button. Prefers one in view.
    QWidget& find(const QString& id) const;

    /// Renders this long and polls, as the window would. Gives the left channel.
    Signal listen(double seconds);
    /// Plays a note, and gives what is heard while it is held. All is silent afterwards.
    Signal playNote(int key, double seconds = 0.3, int velocity = 100);

    void waitForTasks();

    ScratchFolder folder;
    QSettings settings;
    realtime::Synth synth{kRateHz};
    editor::Context context;
    editor::Document& document = context.document;
    /// What would have been shown in a message box. A test fails unless it has cleared them by its end.
    QStringList failures;
    std::unique_ptr<QWidget> shown;
};

} // namespace timbrel::test
