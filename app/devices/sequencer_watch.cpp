#include "app/devices/sequencer_watch.h"

#include <fmt/format.h>

#include <algorithm>
#include <cerrno>

#ifdef TIMBREL_HAS_ALSA
#include <alsa/asoundlib.h>
#endif

namespace timbrel::app {

#ifdef TIMBREL_HAS_ALSA

struct SequencerWatch::Client {
    explicit Client(snd_seq_t* handle) : sequencer(handle) {}
    ~Client() { snd_seq_close(sequencer); }
    Client(const Client&) = delete;
    Client& operator=(const Client&) = delete;

    snd_seq_t* sequencer;
};

bool SequencerWatch::open()
{
    if (client_)
        return true;
    snd_seq_t* sequencer = nullptr;
    if (snd_seq_open(&sequencer, "default", SND_SEQ_OPEN_DUPLEX, SND_SEQ_NONBLOCK) < 0)
        return false;
    client_ = std::make_unique<Client>(sequencer);
    snd_seq_set_client_name(sequencer, "timbrel-watch");
    const int port = snd_seq_create_simple_port(sequencer, "announcements",
                                                SND_SEQ_PORT_CAP_WRITE | SND_SEQ_PORT_CAP_NO_EXPORT,
                                                SND_SEQ_PORT_TYPE_APPLICATION);
    snd_seq_connect_from(sequencer, port, SND_SEQ_CLIENT_SYSTEM, SND_SEQ_PORT_SYSTEM_ANNOUNCE);
    return true;
}

SequencerWatch::Departures SequencerWatch::takeDepartures()
{
    Departures departures;
    while (client_) {
        snd_seq_event_t* event = nullptr;
        const int result = snd_seq_event_input(client_->sequencer, &event);
        if (result == -ENOSPC)
            departures.someWereMissed = true;
        else if (result < 0)
            break;
        else if (event->type == SND_SEQ_EVENT_PORT_EXIT)
            departures.addresses.push_back(
                fmt::format("{}:{}", event->data.addr.client, event->data.addr.port));
    }
    return departures;
}

#else

struct SequencerWatch::Client {};

bool SequencerWatch::open()
{
    return true;
}

SequencerWatch::Departures SequencerWatch::takeDepartures()
{
    return {};
}

#endif

SequencerWatch::SequencerWatch() = default;

SequencerWatch::~SequencerWatch() = default;

bool SequencerWatch::Departures::include(const std::string& port) const
{
    return someWereMissed || std::ranges::any_of(addresses, [&](const std::string& address) {
               return port.ends_with(' ' + address);
           });
}

} // namespace timbrel::app
