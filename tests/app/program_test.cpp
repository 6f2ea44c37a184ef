#include "tests/app/program_test.h"

#include <chrono>
#include <csignal>
#include <thread>

namespace timbrel::test {

bool eventually(const std::function<bool()>& holds)
{
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    while (!holds()) {
        if (std::chrono::steady_clock::now() > deadline)
            return false;
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
    }
    return true;
}

Child::Child(const std::string& program, const Arguments& arguments, const QProcessEnvironment& environment,
             const std::filesystem::path& folder)
{
    QStringList list;
    for (const std::string& argument : arguments)
        list << QString::fromStdString(argument);
    process_.setProcessEnvironment(environment);
    process_.setWorkingDirectory(QString::fromStdString(folder.string()));
    process_.start(QString::fromStdString(program), list);
    EXPECT_TRUE(process_.waitForStarted()) << program;
    process_.closeWriteChannel();
}

Child::~Child()
{
    process_.terminate();
    if (!process_.waitForFinished(10'000))
        process_.kill();
    process_.waitForFinished();
}

void Child::signal(int number)
{
    if (isRunning())
        kill(static_cast<pid_t>(process_.processId()), number);
}

bool Child::isRunning()
{
    process_.waitForFinished(1);
    return process_.state() == QProcess::Running;
}

int Child::finish()
{
    process_.waitForFinished(120'000);
    EXPECT_FALSE(isRunning());
    return process_.exitStatus() == QProcess::NormalExit ? process_.exitCode() : -1;
}

const std::string& Child::out()
{
    isRunning();
    return out_ += process_.readAllStandardOutput().toStdString();
}

const std::string& Child::err()
{
    isRunning();
    return err_ += process_.readAllStandardError().toStdString();
}

testing::AssertionResult Child::says(const std::string& text)
{
    const auto hasSaid = [&] { return err().find(text, heard_) != std::string::npos; };
    if (!eventually([&] { return hasSaid() || !isRunning(); }) || !hasSaid())
        return testing::AssertionFailure() << "it did not say \"" << text << "\", but:\n" << err();
    heard_ = err_.find(text, heard_) + text.size();
    return testing::AssertionSuccess();
}

ProgramTest::ProgramTest()
{
    const QString scratch = QString::fromStdString(folder.path().string());
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"})
        environment.remove(name);
    for (const QString& name : environment.keys())
        if (name.startsWith("PIPEWIRE_") || name.startsWith("PULSE_"))
            environment.remove(name);
    for (const char* name : {"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_STATE_HOME", "XDG_RUNTIME_DIR"})
        environment.insert(name, scratch + "/home");
    std::filesystem::create_directory(folder / "home");
    std::filesystem::permissions(folder / "home", std::filesystem::perms::owner_all);
    environment.insert("JACK_DEFAULT_SERVER", kJackServer);
    environment.insert("JACK_NO_START_SERVER", "1");
    environment.insert("JACK_NO_AUDIO_RESERVATION", "1");
    environment.insert("PULSE_SERVER", "unix:" + scratch + "/pulse");
    environment.insert("ALSA_CONFIG_PATH",
                       QString::fromStdString(folder.write("home/asound.conf", "").string()));
}

std::unique_ptr<Child> ProgramTest::start(const std::string& program, const Arguments& arguments) const
{
    return std::make_unique<Child>(program, arguments, environment, folder.path());
}

std::unique_ptr<Child> ProgramTest::startTimbrel(const Arguments& arguments) const
{
    return start(TIMBREL_PROGRAM, arguments);
}

Outcome ProgramTest::timbrel(const Arguments& arguments) const
{
    const std::unique_ptr<Child> child = startTimbrel(arguments);
    const int exitCode = child->finish();
    return {exitCode, child->out(), child->err()};
}

} // namespace timbrel::test
