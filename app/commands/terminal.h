#pragma once

#include <string>
#include <string_view>
#include <vector>

/// Results go to standard output, and everything else to standard error.
namespace timbrel::app {

/// Names come from files, so control characters are replaced before they can act on the terminal.
void printResult(std::string_view line);
void printNote(std::string_view line);
void printWarnings(const std::vector<std::string>& warnings);
void printError(std::string_view lines);

/// Throws Error if the results could not be written, as on a full disk.
void finishOutput();

/// Makes a closed socket or a file size limit an error that can be reported, instead of the end.
void prepareSignals();

/// From here on the first Ctrl-C or SIGTERM only sets wasInterrupted(), so that work can end in good order.
void catchInterrupts();
bool wasInterrupted();

/// Ends the process by the signal that was caught, which tells a calling shell to stop too.
[[noreturn]] void exitInterrupted();

/// Shown only on a terminal, and gone again when it is destroyed.
class ProgressBar {
public:
    explicit ProgressBar(std::string label);
    ~ProgressBar();
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;

    /// Returns false once the user has interrupted.
    bool show(double share, std::string_view detail = "");

private:
    std::string label_;
    bool isOnTerminal_;
    int percentShown_ = -1;
};

} // namespace timbrel::app
