#pragma once

// A stand-in for the part of ALSA's sequencer that announces ports. As there, a client hears announcements
// only once it has connected to them, and a queue that overflows is emptied and reports that once.

#include <cerrno>
#include <deque>
#include <set>

inline constexpr int SND_SEQ_OPEN_DUPLEX = 3;
inline constexpr int SND_SEQ_NONBLOCK = 1;
inline constexpr int SND_SEQ_CLIENT_SYSTEM = 0;
inline constexpr int SND_SEQ_PORT_SYSTEM_ANNOUNCE = 1;
inline constexpr unsigned SND_SEQ_PORT_CAP_WRITE = 1 << 1;
inline constexpr unsigned SND_SEQ_PORT_CAP_NO_EXPORT = 1 << 7;
inline constexpr unsigned SND_SEQ_PORT_TYPE_APPLICATION = 1 << 20;
inline constexpr unsigned char SND_SEQ_EVENT_PORT_START = 63;
inline constexpr unsigned char SND_SEQ_EVENT_PORT_EXIT = 64;

struct snd_seq_addr_t {
    unsigned char client;
    unsigned char port;
};

struct snd_seq_event_t {
    unsigned char type;
    struct {
        snd_seq_addr_t addr;
    } data;
};

struct snd_seq_t {
    static inline bool exists = true;
    static inline std::set<snd_seq_t*> listeners;

    static void announce(unsigned char type, snd_seq_addr_t address)
    {
        for (snd_seq_t* listener : listeners)
            listener->queue.push_back({type, {address}});
    }

    std::deque<snd_seq_event_t> queue;
    snd_seq_event_t current{};
};

inline int snd_seq_open(snd_seq_t** handle, const char* /*name*/, int /*streams*/, int /*mode*/)
{
    if (!snd_seq_t::exists)
        return -ENOENT;
    *handle = new snd_seq_t;
    return 0;
}

inline int snd_seq_close(snd_seq_t* handle)
{
    snd_seq_t::listeners.erase(handle);
    delete handle;
    return 0;
}

inline int snd_seq_set_client_name(snd_seq_t* /*handle*/, const char* /*name*/)
{
    return 0;
}

inline int snd_seq_create_simple_port(snd_seq_t* /*handle*/, const char* /*name*/, unsigned /*capabilities*/,
                                      unsigned /*type*/)
{
    return 0;
}

inline int snd_seq_connect_from(snd_seq_t* handle, int /*ownPort*/, int client, int port)
{
    if (client == SND_SEQ_CLIENT_SYSTEM && port == SND_SEQ_PORT_SYSTEM_ANNOUNCE)
        snd_seq_t::listeners.insert(handle);
    return 0;
}

inline int snd_seq_event_input(snd_seq_t* handle, snd_seq_event_t** event)
{
    constexpr std::size_t room = 200;
    if (handle->queue.size() > room) {
        handle->queue.clear();
        return -ENOSPC;
    }
    if (handle->queue.empty())
        return -EAGAIN;
    handle->current = handle->queue.front();
    handle->queue.pop_front();
    *event = &handle->current;
    return 1;
}
