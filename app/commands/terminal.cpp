#include "app/commands/terminal.h"

#include "engine/model/error.h"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <cstdio>

namespace timbrel::app {
namespace {

std::atomic<int> caughtSignal = 0;

void noteSignal(int signal)
{
    caughtSignal = signal;
    // A second one ends the process at once, in case a device hangs.
    std::signal(signal, SIG_DFL);
}

void printLine(std::FILE* stream, std::string_view prefix, std::string_view text)
{
    std::string line = std::string(prefix).append(text);
    std::ranges::replace_if(
        line, [](unsigned char c) { return c < ' ' || c == 0x7F; }, ' ');
    std::fputs((line + '\n').c_str(), stream);
}

} // namespace

void printResult(std::string_view line)
{
    printLine(stdout, "", line);
}

void printNote(std::string_view line)
{
    printLine(stderr, "", line);
}

void printWarnings(const std::vector<std::string>& warnings)
{
    for (const std::string& warning : warnings)
        printLine(stderr, "warning: ", warning);
}

void printError(std::string_view lines)
{
    for (std::size_t start = 0; start < lines.size();) {
        const std::size_t end = std::min(lines.find('\n', start), lines.size());
        printLine(stderr, "error: ", lines.substr(start, end - start));
        start = end + 1;
    }
}

void finishOutput()
{
    // A reader such as `head` may stop early, and that is no fault.
    if ((std::fflush(stdout) != 0 || std::ferror(stdout)) && errno != EPIPE)
        throw Error("the standard output cannot be written");
}

void prepareSignals()
{
    std::signal(SIGPIPE, SIG_IGN);
    std::signal(SIGXFSZ, SIG_IGN);
}

void catchInterrupts()
{
    for (const int signal : {SIGINT, SIGTERM})
        std::signal(signal, noteSignal);
    // Under nohup a hang-up is ignored, and stays so.
    if (std::signal(SIGHUP, noteSignal) == SIG_IGN)
        std::signal(SIGHUP, SIG_IGN);
}

bool wasInterrupted()
{
    return caughtSignal != 0;
}

void exitInterrupted()
{
    std::raise(caughtSignal);
    std::_Exit(128 + caughtSignal);
}

ProgressBar::ProgressBar(std::string label)
    : label_(std::move(label)), isOnTerminal_(isatty(STDERR_FILENO) != 0)
{
}

ProgressBar::~ProgressBar()
{
    if (percentShown_ >= 0)
        std::fputs("\r\033[K", stderr);
}

bool ProgressBar::show(double share, std::string_view detail)
{
    constexpr int width = 40;
    const int percent = std::clamp(static_cast<int>(100 * share), 0, 100);
    if (isOnTerminal_ && percent != percentShown_) {
        percentShown_ = percent;
        const std::string bar(percent * width / 100, '#');
        std::fputs(fmt::format("\r{} [{:<{}}] {:3} % {}\033[K", label_, bar, width, percent, detail).c_str(),
                   stderr);
    }
    return !wasInterrupted();
}

} // namespace timbrel::app
