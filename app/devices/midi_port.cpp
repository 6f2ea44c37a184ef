#include "app/devices/midi_port.h"

#include <RtMidi.h>

#include <algorithm>

namespace timbrel::app {
namespace {

std::optional<RtMidi::Api> compiledApi(MidiApi api)
{
    std::vector<RtMidi::Api> compiled;
    RtMidi::getCompiledApi(compiled);
    for (const RtMidi::Api each : compiled)
        if (each != RtMidi::RTMIDI_DUMMY && (each == RtMidi::UNIX_JACK) == (api == MidiApi::Jack))
            return each;
    return std::nullopt;
}

} // namespace

struct MidiPort::Client {
    /// Each API is asked for by name: left to itself RtMidi gives up when ALSA has no sequencer.
    Client(RtMidi::Api api, const std::string& name, realtime::LiveInput& target)
        : input(target), isJack(api == RtMidi::UNIX_JACK), in(std::make_unique<RtMidiIn>(api, name))
    {
        in->setErrorCallback(&Client::noteError, this);
        in->ignoreTypes(/*system exclusive*/ false, /*clock*/ false, /*active sensing*/ false);
        in->setCallback(&Client::receive, this);
    }

    ~Client()
    {
        in.reset();
        input.releaseAll();
    }

    static void noteError(RtMidiError::Type type, const std::string& /*text*/, void* self)
    {
        if (type != RtMidiError::WARNING && type != RtMidiError::DEBUG_WARNING)
            static_cast<Client*>(self)->failed = true;
    }

    /// On JACK this runs once a period, so the time of the call says nothing about when a key went down.
    static void receive(double /*seconds*/, std::vector<unsigned char>* bytes, void* self)
    {
        auto& client = *static_cast<Client*>(self);
        client.input.receive(*bytes, client.isJack ? realtime::Clock::time_point{} : realtime::Clock::now());
    }

    realtime::LiveInput& input;
    bool isJack;
    std::atomic<bool> failed = false;
    std::unique_ptr<RtMidiIn> in;
};

MidiPort::MidiPort(std::unique_ptr<Client> client) : client_(std::move(client)) {}

MidiPort::~MidiPort() = default;

void MidiPort::abandon()
{
    RtMidiIn* const leftOpen = client_->in.release();
    leftOpen->setErrorCallback(nullptr, nullptr);
    leftOpen->cancelCallback();
}

std::unique_ptr<MidiPort> MidiPort::offer(MidiApi api, realtime::LiveInput& input)
{
    const std::optional<RtMidi::Api> compiled = compiledApi(api);
    if (!compiled)
        return nullptr;
    try {
        auto client =
            std::make_unique<Client>(*compiled, api == MidiApi::Jack ? "timbrel-midi" : "Timbrel", input);
        client->in->openVirtualPort("in");
        // Windows has no virtual ports and only warns, which leaves its devices usable.
        if (client->failed)
            return nullptr;
        return std::unique_ptr<MidiPort>(new MidiPort(std::move(client)));
    } catch (const RtMidiError&) {
        return nullptr;
    }
}

std::unique_ptr<MidiPort> MidiPort::connect(MidiApi api, const std::string& source,
                                            realtime::LiveInput& input)
{
    try {
        std::unique_ptr<MidiPort> port(
            new MidiPort(std::make_unique<Client>(compiledApi(api).value(), kListenerName, input)));
        const std::vector<std::string> names = port->sources();
        const auto found = std::ranges::find(names, source);
        if (found == names.end())
            return nullptr;
        port->client_->in->openPort(static_cast<unsigned>(found - names.begin()), "in");
        return port->client_->failed ? nullptr : std::move(port);
    } catch (const RtMidiError&) {
        return nullptr;
    }
}

std::vector<std::string> MidiPort::sources()
{
    std::vector<std::string> names(client_->in->getPortCount());
    for (unsigned i = 0; i < names.size(); ++i)
        names[i] = client_->in->getPortName(i);
    return names;
}

} // namespace timbrel::app
