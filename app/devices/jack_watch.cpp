#include "app/devices/jack_watch.h"

#ifdef TIMBREL_HAS_JACK
#include <jack/jack.h>
#endif

namespace timbrel::app {

void JackWatch::open()
{
#ifdef TIMBREL_HAS_JACK
    if (client_)
        return;
    jack_client_t* client = jack_client_open("timbrel-watch", JackNoStartServer, nullptr);
    if (!client)
        return;
    jack_on_shutdown(
        client, [](void* self) { static_cast<JackWatch*>(self)->died_ = true; }, this);
    jack_activate(client);
    client_ = client;
#endif
}

void JackWatch::close()
{
#ifdef TIMBREL_HAS_JACK
    if (client_)
        jack_client_close(static_cast<jack_client_t*>(client_));
#endif
    client_ = nullptr;
    died_ = false;
}

} // namespace timbrel::app
