#include "editor/shell/poll_timer.h"

namespace timbrel::editor {
namespace {

constexpr int kBusyPollMs = 16;
constexpr int kQuietPollMs = 60;
/// Long enough for the meters to fall.
constexpr int kPollsUntilQuiet = 120;

bool hasActivity(const Context& context)
{
    const realtime::Report& report = context.report();
    return report.engine.voiceCount > 0 || !report.newMidi.empty() ||
           std::max(report.peakLeft, report.peakRight) > 1e-4F;
}

} // namespace

PollTimer::PollTimer(Context& context)
{
    setTimerType(Qt::PreciseTimer);
    connect(&context, &Context::polled, this, [this, &context] {
        quietPolls_ = hasActivity(context) ? 0 : std::min(quietPolls_ + 1, kPollsUntilQuiet);
        if (const int wanted = quietPolls_ < kPollsUntilQuiet ? kBusyPollMs : kQuietPollMs;
            wanted != interval())
            setInterval(wanted);
    });
    connect(this, &QTimer::timeout, &context, &Context::poll);
    start(kBusyPollMs);
}

} // namespace timbrel::editor
