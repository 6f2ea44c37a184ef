#include "app/plugin/ui/editor_process.h"

#include "app/plugin/shared/wire.h"

#include <spawn.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <thread>

namespace timbrel::plugin {
namespace {

/// The host's own, less what points it at the libraries that it ships with.
std::vector<char*> editorEnvironment()
{
    std::vector<char*> variables;
    for (char** each = environ; *each; ++each)
        if (const std::string_view text = *each;
            !text.starts_with("LD_LIBRARY_PATH=") && !text.starts_with("QT_PLUGIN_PATH="))
            variables.push_back(*each);
    variables.push_back(nullptr);
    return variables;
}

} // namespace

EditorProcess::EditorProcess(const std::filesystem::path& bundle, unsigned long parentWindow,
                             EditorSocket& instance)
    : instance_(instance)
{
    std::array<int, 2> sockets{};
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, sockets.data()) != 0)
        throw std::system_error(errno, std::generic_category(), "no socket for the editor");

    // A bundle that was copied by hand may have lost its link to the program.
    std::string program =
        access((bundle / "timbrel-editor").c_str(), X_OK) == 0 ? bundle / "timbrel-editor" : "timbrel";
    std::string option = "--plugin-window=" + std::to_string(parentWindow);
    const std::array<char*, 3> arguments{program.data(), option.data(), nullptr};

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, sockets[1], kEditorSocket);
    posix_spawn_file_actions_addclosefrom_np(&files, kEditorSocket + 1); // Such as the host's sound card.
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    sigset_t none;
    sigemptyset(&none);
    posix_spawnattr_setsigmask(&attributes, &none); // JACK's clients block signals.
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
    const int failure = posix_spawnp(&process_, program.c_str(), &files, &attributes, arguments.data(),
                                     editorEnvironment().data());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    close(sockets[1]);
    if (failure != 0) {
        close(sockets[0]);
        throw std::system_error(failure, std::generic_category(), "cannot start " + program);
    }
    instance_.attach(sockets[0]);
}

EditorProcess::~EditorProcess()
{
    if (!hasEnded())
        kill(process_, SIGTERM);
    for (int waitedMs = 0; waitedMs < 2000 && !hasEnded(); waitedMs += 5)
        std::this_thread::sleep_for(std::chrono::milliseconds(5));
    if (!hasEnded()) {
        kill(process_, SIGKILL);
        waitpid(process_, nullptr, 0);
    }
    instance_.attach(-1);
}

bool EditorProcess::hasEnded()
{
    // An error means that the host has reaped it.
    if (process_ != 0 && waitpid(process_, nullptr, WNOHANG) != 0)
        process_ = 0;
    return process_ == 0;
}

} // namespace timbrel::plugin
