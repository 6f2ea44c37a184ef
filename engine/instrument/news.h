#pragma once

#include "engine/model/sound.h"
#include "engine/realtime/monitor.h"

#include <map>
#include <memory>

namespace timbrel::instrument {

/// Which MIDI controller moves which control, by the control's id.
using LearnedControllers = std::map<std::string, int, std::less<>>;

/// What program changes choose from while one patch plays.
struct Programs {
    std::shared_ptr<const Library> library{};
    EngineKind engine = EngineKind::Module; ///< Studio takes over for a patch that needs it,
    bool insistsOnEngine = false;           ///< unless this is set. That patch is then passed over.
};

/// A control that MIDI or a host has moved.
struct Move {
    std::string id;
    double value = 0;
    std::string patch{}; ///< The one that it was moved in.
};

/// What has happened since the last time, with what the instrument has done about it.
struct News : realtime::Report {
    std::optional<int> chosenPatch{}; ///< By a program change, as its place in the library.
    std::vector<Move> moves{};
    std::vector<std::string> notices{}; ///< For the user. None comes twice.
};

} // namespace timbrel::instrument
