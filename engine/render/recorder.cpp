#include "engine/render/recorder.h"

#include <fmt/format.h>

#include <thread>

namespace timbrel::render {

Recorder::Recorder(realtime::Synth& synth, const std::filesystem::path& path)
    : synth_(synth), path_(path), rateHz_(synth.rateHz()),
      writer_(path, {.rateHz = static_cast<int>(rateHz_)})
{
    synth_.monitor().startTape();
    recording_ = std::async(std::launch::async, [this] { record(); });
}

Recorder::~Recorder()
{
    stopWanted_ = true;
}

bool Recorder::hasStopped() const
{
    return !recording_.valid() || recording_.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
}

void Recorder::finish()
{
    stopWanted_ = true;
    if (recording_.valid())
        recording_.get();
}

void Recorder::record()
{
    realtime::Monitor& monitor = synth_.monitor();
    std::vector<StereoFrame> room(4096);
    std::string fault;
    try {
        for (bool isLast = false; !isLast;) {
            std::this_thread::sleep_for(std::chrono::milliseconds(20));
            if (synth_.rateHz() != rateHz_)
                throw files::fileError(path_, "the audio device changed its rate");
            isLast = stopWanted_;
            if (isLast)
                monitor.stopTape();
            for (auto frames = monitor.readTape(room); !frames.empty(); frames = monitor.readTape(room)) {
                writer_.write(frames);
                writer_.keepSoFar();
                frames_ += frames.size();
            }
        }
    } catch (const Error& error) {
        monitor.stopTape();
        fault = fmt::format("{}. The first {:.0f} seconds were kept.", error.what(), seconds());
    }
    // A take cannot be played again, so even a broken one is kept.
    writer_.finish();
    if (!fault.empty())
        throw Error(fault);
    if (monitor.lostTapeFrames() > 0)
        throw files::fileError(path_, "the disk was too slow, and the recording has gaps");
}

} // namespace timbrel::render
