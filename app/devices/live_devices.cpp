#include "app/devices/live_devices.h"

#include "app/devices/jack/pipewire_wishes.h"

#if __has_include(<dlfcn.h>)
#include <dlfcn.h>
#endif

namespace timbrel::app {
namespace {

constexpr auto kCheckInterval = std::chrono::milliseconds(200);
constexpr int kChecksPerAttempt = 5;

/// ALSA and JACK print dozens of lines for each device that is not there; the status says it once. Not every
/// build has them, so their hooks are looked up at run time.
void silenceDriverLibraries()
{
#if __has_include(<dlfcn.h>)
    using Hook = void (*)(void (*)());
    for (const char* name :
         {"snd_lib_error_set_handler", "jack_set_error_function", "jack_set_info_function"})
        if (const auto setHandler = reinterpret_cast<Hook>(dlsym(RTLD_DEFAULT, name)))
            setHandler([] {});
#endif
}

editor::DeviceChoice audioPartOf(editor::DeviceChoice choice)
{
    choice.midiInput.clear();
    return choice;
}

} // namespace

LiveDevices::LiveDevices(realtime::Synth& synth) : audio_(synth), midi_(synth)
{
    silenceDriverLibraries();
    PipeWireWishes::prepare();
    watcher_ = std::thread([this] { watch(); });
}

LiveDevices::~LiveDevices()
{
    {
        const std::lock_guard lock(mutex_);
        closing_ = true;
    }
    changed_.notify_all();
    watcher_.join();
}

std::vector<editor::AudioOutputName> LiveDevices::audioOutputs()
{
    const std::lock_guard lock(devicesMutex_);
    closeWhatHasDied();
    return listAudioOutputs();
}

std::vector<std::string> LiveDevices::midiInputs()
{
    const std::lock_guard lock(devicesMutex_);
    closeWhatHasDied();
    midi_.offerPorts();
    return midi_.available();
}

void LiveDevices::open(const editor::DeviceChoice& choice)
{
    const std::lock_guard lock(mutex_);
    wanted_ = choice;
    changed_.notify_all();
}

void LiveDevices::waitUntilTried()
{
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return tried_ == wanted_; });
}

editor::DeviceStatus LiveDevices::status()
{
    const std::lock_guard lock(mutex_);
    status_.cpuLoad = audio_.load();
    status_.dropouts = audio_.dropouts();
    return status_;
}

std::string LiveDevices::audioNotice()
{
    const std::lock_guard lock(mutex_);
    return audioNotice_;
}

void LiveDevices::watch()
{
    for (int checksUntilAttempt = 0;;) {
        std::unique_lock lock(mutex_);
        changed_.wait_for(lock, kCheckInterval, [&] { return closing_ || wanted_ != tried_; });
        if (closing_)
            return;
        const std::optional<editor::DeviceChoice> choice = wanted_;
        const bool isNew = choice != tried_;
        const bool audioIsNew = isNew && (!tried_ || audioPartOf(*tried_) != audioPartOf(*choice));
        lock.unlock();
        if (!choice)
            continue;

        const std::lock_guard devicesLock(devicesMutex_);
        const bool died = closeWhatHasDied();
        if (audioIsNew)
            audio_.choose(*choice);
        midi_.choose(choice->midiInput);
        if (isNew || (--checksUntilAttempt <= 0 && !died)) {
            checksUntilAttempt = kChecksPerAttempt;
            audio_.connect();
            midi_.offerPorts();
        }
        checksUntilAttempt = died ? 0 : checksUntilAttempt;
        audio_.refresh();
        midi_.followPorts();
        publishStatus();
        lock.lock();
        tried_ = choice;
        changed_.notify_all();
    }
}

/// Must come before anything is opened. When a JACK client is opened after its server died, libjack deletes
/// all older clients behind their owners' backs, and closing them later would crash.
bool LiveDevices::closeWhatHasDied()
{
    const bool isOnJack = audio_.stream() && audio_.stream()->name.api == "jack";
    const bool audioDied = audio_.isBroken();
    if (!audioDied && !midi_.jackHasDied())
        return false;
    // Each client learns of the death on a thread of its own, with nothing that we could wait on.
    if (isOnJack)
        std::this_thread::sleep_for(kCheckInterval);
    if (audioDied || isOnJack)
        audio_.abandon();
    if (midi_.jackHasDied())
        midi_.closeJackPorts();
    return true;
}

void LiveDevices::publishStatus()
{
    editor::DeviceStatus status{.midiInputs = midi_.connected(), .notice = audio_.notice()};
    if (const std::string midiNotice = midi_.notice(); !midiNotice.empty())
        status.notice += (status.notice.empty() ? "" : " ") + midiNotice;
    if (const AudioStream* stream = audio_.stream()) {
        status.output = stream->name;
        status.bufferFrames = stream->bufferFrames;
        status.rateHz = stream->rateHz;
        status.latencySeconds = audio_.latencySeconds();
    }
    const std::lock_guard lock(mutex_);
    status_ = std::move(status);
    audioNotice_ = audio_.isOnDevice() ? "" : audio_.notice();
}

} // namespace timbrel::app
