#include "engine/render/exact_player.h"

#include "engine/link/module_image.h"
#include "engine/link/setup_stream.h"

namespace timbrel::render {

ExactPlayer::ExactPlayer(const Setup& setup, Song song)
    : rom_(setup.rom), module_(std::make_unique<module::Module>(rom_ ? *rom_ : module::standInRom()))
{
    if (setup.usbStream) {
        warnings_ = link::feedSetupStream(*setup.usbStream, setup.usbStreamName, *module_);
    } else {
        link::ImageLoader().apply(link::imageOf(setup.sound), *module_);
        routing_ = {setup.sound, EngineKind::Module};
        router_.setRouting(&routing_);
    }
    song_.play(std::move(song), false);
}

std::vector<std::string> ExactPlayer::warnings() const
{
    std::vector<std::string> all = warnings_;
    if (module_->limiterWraps() > 0)
        all.emplace_back(kLimiterWrapNotice);
    return all;
}

std::span<const std::int16_t> ExactPlayer::render(std::size_t count)
{
    const auto play = [&](MidiMessage message) {
        for (const MidiMessage routed : router_.route(message))
            module_->handleMidi(routed.status, routed.data1, routed.data2);
    };
    frames_.resize(count);
    for (std::size_t done = 0; done < count;) {
        const std::size_t stretch = std::min(song_.dispatch(rateHz(), play), count - done);
        module_->render(std::span(frames_).subspan(done, stretch));
        song_.advance(stretch);
        done += stretch;
    }
    static_assert(sizeof(module::Frame) == 2 * sizeof(std::int16_t));
    return {reinterpret_cast<const std::int16_t*>(frames_.data()), 2 * count};
}

} // namespace timbrel::render
