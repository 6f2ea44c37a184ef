#pragma once

#include "tests/support/paths.h"

#include <QProcess>
#include <gmock/gmock.h>

#include <functional>

namespace timbrel::test {

using Arguments = std::vector<std::string>;

/// Waits far longer than it should take, so that a busy machine fails no test.
[[nodiscard]] bool eventually(const std::function<bool()>& holds);

/// A running program. Destroying it ends it.
class Child {
public:
    Child(const std::string& program, const Arguments& arguments, const QProcessEnvironment& environment,
          const std::filesystem::path& folder);
    ~Child();

    void signal(int number);
    bool isRunning();

    /// The exit code, or -1 if a signal ended it.
    int finish();

    const std::string& out();
    const std::string& err();

    /// Waits for this text on standard error, after whatever was last waited for.
    [[nodiscard]] testing::AssertionResult says(const std::string& text);

private:
    QProcess process_;
    std::string out_;
    std::string err_;
    std::size_t heard_ = 0;
};

struct Outcome {
    int exitCode;
    std::string out;
    std::string err;
};

/// Runs programs in a scratch folder, with no display and apart from the user's own settings and servers.
class ProgramTest : public testing::Test {
protected:
    static constexpr const char* kJackServer = "timbrel-test";

    ProgramTest();

    std::unique_ptr<Child> start(const std::string& program, const Arguments& arguments) const;
    std::unique_ptr<Child> startTimbrel(const Arguments& arguments) const;
    Outcome timbrel(const Arguments& arguments) const;

    ScratchFolder folder;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
};

} // namespace timbrel::test
