#include "engine/render/render.h"

#include "engine/realtime/song_player.h"
#include "engine/render/exact_player.h"

#include <cmath>

namespace timbrel::render {
namespace {

constexpr std::size_t kBlockFrames = 4096;
constexpr std::size_t kTailBlockFrames = 256;

/// Plays a song through the Synth, as it would sound live.
class SynthPlayer {
public:
    SynthPlayer(const Setup& setup, Song song, int rateHz) : synth_(rateHz), warnings_(apply(setup, synth_))
    {
        synth_.playSong(std::move(song), false);
    }

    double rateHz() const { return synth_.rateHz(); }
    bool voicesAreSilent() const { return synth_.voicesAreSilent(); }

    /// After the last frame.
    std::vector<std::string> warnings()
    {
        std::vector<std::string> all = warnings_;
        if (synth_.poll().engine.limiterWraps > 0)
            all.emplace_back(kLimiterWrapNotice);
        if (synth_.hasMutedNonFinite())
            all.emplace_back("the sound broke down into values that are not numbers, and was muted there. "
                             "This is a fault in Timbrel: please report it with the patch.");
        return all;
    }

    std::span<const StereoFrame> render(std::size_t count)
    {
        synth_.render(StereoBlock{left_, right_}.part(0, count));
        for (std::size_t i = 0; i < count; ++i)
            frames_[i] = {left_[i], right_[i]};
        return std::span(frames_).first(count);
    }

private:
    realtime::Synth synth_;
    std::vector<std::string> warnings_;
    std::vector<float> left_ = std::vector<float>(kBlockFrames);
    std::vector<float> right_ = left_;
    std::vector<StereoFrame> frames_ = std::vector<StereoFrame>(kBlockFrames);
};

bool isQuiet(std::span<const StereoFrame> frames)
{
    constexpr float audible = 2e-5F;
    return std::ranges::all_of(
        frames, [](StereoFrame frame) { return std::abs(frame.left) + std::abs(frame.right) < audible; });
}

bool isQuiet(std::span<const std::int16_t> samples)
{
    return std::ranges::all_of(samples, [](std::int16_t sample) { return sample == 0; });
}

/// Gives `take` the song and then its tail. Returns false if that was cancelled.
template <typename Player, typename Take>
bool playThrough(Player& player, const RenderJob& job, const Take& take, const Progress& progress)
{
    const double rateHz = player.rateHz();
    const std::int64_t fixedEnd = realtime::frameAt(job.song.seconds + job.tailSeconds.value_or(0), rateHz);
    // Longer than any delay that a sound may still be on its way through.
    const std::int64_t quietNeeded = realtime::frameAt(0.15, rateHz);
    std::int64_t done = 0;
    std::int64_t quiet = quietNeeded;
    const auto advance = [&](std::int64_t count) {
        const bool wasSilent = player.voicesAreSilent();
        const auto frames = player.render(static_cast<std::size_t>(count));
        take(frames);
        done += count;
        quiet = wasSilent && player.voicesAreSilent() && isQuiet(frames) ? quiet + count : 0;
        return !progress ||
               progress(std::min(1.0, static_cast<double>(done) / static_cast<double>(fixedEnd + 1)));
    };
    while (done < fixedEnd)
        if (!advance(std::min<std::int64_t>(kBlockFrames, fixedEnd - done)))
            return false;
    const std::int64_t lastEnd =
        fixedEnd + (job.tailSeconds ? 0 : realtime::frameAt(kLongestTailSeconds, rateHz));
    while (done < lastEnd && quiet < quietNeeded)
        if (!advance(std::min<std::int64_t>(kTailBlockFrames, lastEnd - done)))
            return false;
    return true;
}

template <typename Player>
RenderResult playToFile(Player& player, const RenderJob& job, files::SampleFormat samples,
                        const std::filesystem::path& path, const Progress& progress)
{
    const double longestSeconds = job.song.seconds + job.tailSeconds.value_or(kLongestTailSeconds);
    files::AudioWriter writer(path, {static_cast<int>(std::lround(player.rateHz())), samples,
                                     realtime::frameAt(longestSeconds, player.rateHz()) + 1});
    const bool finished = playThrough(
        player, job, [&](auto frames) { writer.write(frames); }, progress);
    if (finished)
        writer.finish();
    return {!finished, static_cast<double>(writer.frameCount()) / player.rateHz(), player.warnings()};
}

} // namespace

std::vector<std::string> apply(const Setup& setup, realtime::Synth& synth)
{
    synth.setRom(setup.rom);
    synth.setStage(setup.stage);
    synth.setTuning(setup.tuning);
    if (setup.usbStream)
        return synth.setUsbSetup(*setup.usbStream, setup.usbStreamName);
    synth.setSound(setup.sound, setup.engine);
    return {};
}

RenderResult renderSong(RenderJob job, const std::filesystem::path& path, const Progress& progress)
{
    Song song{std::move(job.song.events), job.song.seconds};
    if (job.native) {
        ExactPlayer player(job.setup, std::move(song));
        return playToFile(player, job, files::SampleFormat::Int16, path, progress);
    }
    SynthPlayer player(job.setup, std::move(song), job.rateHz);
    return playToFile(player, job, job.samples, path, progress);
}

Audio renderToMemory(RenderJob job)
{
    SynthPlayer player(job.setup, {std::move(job.song.events), job.song.seconds}, job.rateHz);
    Audio audio;
    const auto keep = [&](std::span<const StereoFrame> frames) {
        for (const StereoFrame frame : frames) {
            audio.left.push_back(frame.left);
            audio.right.push_back(frame.right);
        }
    };
    playThrough(player, job, keep, {});
    return audio;
}

Audio renderToMemory(const Sound& sound, EngineKind engine, Song song, int rateHz)
{
    return renderToMemory(
        {.setup = {sound, engine}, .song = std::move(song), .rateHz = rateHz, .tailSeconds = 0});
}

Song oneNote(int key, int velocity, double heldSeconds, double totalSeconds)
{
    return {{{0, MidiMessage::noteOn(0, key, velocity)}, {heldSeconds, MidiMessage::noteOff(0, key)}},
            totalSeconds};
}

} // namespace timbrel::render
