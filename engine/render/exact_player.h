#pragma once

#include "engine/module/module.h"
#include "engine/realtime/router.h"
#include "engine/realtime/song_player.h"
#include "engine/render/render.h"

namespace timbrel::render {

/// Plays a song on the bare module, with nothing after its Mixer.
class ExactPlayer {
public:
    ExactPlayer(const Setup& setup, Song song);

    static double rateHz() { return module::kRateHz; }
    bool voicesAreSilent() const { return !module_->isSounding(); }

    /// After the last frame.
    std::vector<std::string> warnings() const;

    /// Interleaved, and valid until the next call.
    std::span<const std::int16_t> render(std::size_t count);

private:
    std::shared_ptr<const module::Rom> rom_;
    std::unique_ptr<module::Module> module_;
    realtime::Routing routing_;
    realtime::Router router_;
    realtime::SongPlayer song_;
    std::vector<module::Frame> frames_;
    std::vector<std::string> warnings_;
};

} // namespace timbrel::render
