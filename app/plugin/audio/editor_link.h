#pragma once

#include "app/plugin/shared/packets.h"
#include "engine/model/held_keys.h"

#include <thread>

namespace timbrel::plugin {

class Instance;

/// The plug-in's end of the line to an editor, with a thread of its own. Nothing that the editor does or
/// fails to do can hold up the host.
class EditorLink {
public:
    EditorLink(Instance& instance, int socket);

    /// Takes in all that the editor has sent so far.
    ~EditorLink();

private:
    void serve();
    void handle(Packet& packet);
    void answerPoll();

    Instance& instance_;
    Wire wire_;
    ProjectStream fromEditor_;
    std::optional<int> adoptedSerial_;
    std::vector<std::string> faults_;
    std::vector<instrument::Move> lastMoves_; ///< An edit may cross the news of them on the way.
    HeldKeys held_;                           ///< On the screen, to be let go if the editor dies.
    std::thread thread_;
};

} // namespace timbrel::plugin
