#ifdef TIMBREL_HAS_JACK

#include "app/devices/audio_apis.h"
#include "app/devices/jack/jack_client.h"
#include "app/devices/jack/pipewire_wishes.h"
#include "engine/model/error.h"

#include <algorithm>
#include <array>
#include <cerrno>

namespace timbrel::app {
namespace {

/// To JACK a device is a client with audio inputs.
std::string deviceOfPort(const std::string& port)
{
    return port.substr(0, port.find(':'));
}

std::vector<std::string> devicesOn(const JackClient& client)
{
    std::vector<std::string> devices;
    for (const std::string& port : client.audioPorts(JackPortIsInput))
        if (std::ranges::find(devices, deviceOfPort(port)) == devices.end())
            devices.push_back(deviceOfPort(port));
    return devices;
}

std::string defaultDeviceOn(const JackClient& client)
{
    // PipeWire lists the desktop's default output first. One that is virtual is not marked as physical, but
    // its ports are still called playback.
    const std::vector<std::string> physical = client.audioPorts(JackPortIsInput | JackPortIsPhysical);
    for (const std::string& port : client.audioPorts(JackPortIsInput))
        if (port.find(":playback_") != std::string::npos ||
            std::ranges::find(physical, port) != physical.end())
            return deviceOfPort(port);
    return "";
}

class JackStream final : public AudioStream {
public:
    /// An empty `device` follows the default one.
    JackStream(std::unique_ptr<JackClient> client, std::string device, AudioCallback callback)
        : callback_(std::move(callback)), chosen_(std::move(device)), client_(std::move(client))
    {
        name.api = "jack";
        rateHz = checkedRateHz(jack_get_sample_rate(client_->get()));
        ports_ = {addPort("outport 0"), addPort("outport 1")};
        jack_set_process_callback(client_->get(), &JackStream::process, this);
        jack_set_xrun_callback(client_->get(), &JackStream::noteDropout, this);
    }

    void start() override
    {
        if (jack_activate(client_->get()) != 0)
            throw Error("the server would not start the client");
    }

    bool hasFailed() override
    {
        return client_->serverHasDied() || static_cast<int>(jack_get_sample_rate(client_->get())) != rateHz;
    }

    void refresh() override
    {
        const std::string device = chosen_.empty() ? defaultDeviceOn(*client_) : chosen_;
        connectTo(device);

        std::vector<std::string> listeners;
        for (const jack_port_t* port : ports_)
            for (const std::string& other : client_->connectionsOf(jack_port_name(port)))
                listeners.push_back(deviceOfPort(other));
        const bool isRewired = !listeners.empty() && std::ranges::find(listeners, device) == listeners.end();
        name.device = isRewired ? listeners.front() : listeners.empty() ? "not connected" : device;
        isUnplugged = listeners.empty() || name.device == "Dummy Output";

        bufferFrames = static_cast<int>(jack_get_buffer_size(client_->get()));
        jack_latency_range_t latency{};
        jack_port_get_latency_range(ports_[0], JackPlaybackLatency, &latency);
        delayFrames = static_cast<double>(latency.max);
    }

private:
    jack_port_t* addPort(const char* portName)
    {
        jack_port_t* port =
            jack_port_register(client_->get(), portName, JACK_DEFAULT_AUDIO_TYPE, JackPortIsOutput, 0);
        if (!port)
            throw Error("the server has no room for more ports");
        return port;
    }

    /// Acts only when the device's ports are others than before, so that changes made in a patchbay stay.
    void connectTo(const std::string& device)
    {
        const std::vector<std::string> newPorts = client_->takeNewPorts();
        std::vector<std::string> targets = client_->audioPorts(JackPortIsInput);
        std::erase_if(targets, [&](const std::string& port) { return deviceOfPort(port) != device; });
        isMono_ = targets.size() == 1;
        if (!targets.empty())
            targets.resize(ports_.size(), std::string(targets.front()));
        if (targets == targets_ && std::ranges::find_first_of(targets, newPorts) == targets.end())
            return;

        for (std::size_t i = 0; i < targets_.size(); ++i)
            if (targets.empty() || targets[i] != targets_[i])
                jack_disconnect(client_->get(), jack_port_name(ports_[i]), targets_[i].c_str());
        for (std::size_t i = 0; i < targets.size(); ++i)
            if (const int fault = jack_connect(client_->get(), jack_port_name(ports_[i]), targets[i].c_str());
                fault != 0 && fault != EEXIST)
                targets[i].clear(); // So the next call tries again.
        targets_ = std::move(targets);
    }

    static int process(jack_nframes_t frames, void* self)
    {
        auto& stream = *static_cast<JackStream*>(self);
        auto* left = static_cast<float*>(jack_port_get_buffer(stream.ports_[0], frames));
        auto* right = static_cast<float*>(jack_port_get_buffer(stream.ports_[1], frames));
        if (!left || !right)
            return 0;
        stream.callback_({{left, frames}, {right, frames}}, stream.hasDroppedOut_.exchange(false));
        if (stream.isMono_) // The server adds the two up.
            for (jack_nframes_t i = 0; i < frames; ++i) {
                left[i] /= 2;
                right[i] /= 2;
            }
        return 0;
    }

    static int noteDropout(void* self)
    {
        static_cast<JackStream*>(self)->hasDroppedOut_ = true;
        return 0;
    }

    AudioCallback callback_;
    std::string chosen_;
    std::array<jack_port_t*, 2> ports_{};
    std::vector<std::string> targets_; ///< What we connected each of ports_ to, or nothing.
    std::atomic<bool> isMono_ = false;
    std::atomic<bool> hasDroppedOut_ = false;
    std::unique_ptr<JackClient> client_; ///< Last, so that it closes before what its callbacks use.
};

} // namespace

std::vector<std::string> jackOutputs()
{
    const std::unique_ptr<JackClient> scout = JackClient::open("timbrel-scout");
    return scout ? devicesOn(*scout) : std::vector<std::string>{};
}

std::unique_ptr<AudioStream> openJackStream(const editor::DeviceChoice& choice, AudioCallback callback)
{
    const std::unique_ptr<JackClient> scout = JackClient::open("timbrel-scout");
    const std::vector<std::string> devices = scout ? devicesOn(*scout) : std::vector<std::string>{};
    if (devices.empty())
        return nullptr;
    std::string device = choice.audioDevice.empty() ? "" : devices[findOutput(devices, choice.audioDevice)];

    const PipeWireWishes wishes(choice.bufferFrames, static_cast<int>(jack_get_sample_rate(scout->get())));
    std::unique_ptr<JackClient> client = JackClient::open("timbrel");
    if (!client)
        throw Error("the server refused the client");
    return std::make_unique<JackStream>(std::move(client), std::move(device), std::move(callback));
}

} // namespace timbrel::app

#endif
