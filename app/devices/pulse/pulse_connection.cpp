#ifdef TIMBREL_HAS_PULSE

#include "app/devices/pulse/pulse_connection.h"

#include <chrono>

namespace timbrel::app {

PulseConnection::PulseConnection() : loop_(pa_mainloop_new())
{
    pa_proplist* properties = pa_proplist_new();
    pa_proplist_sets(properties, PA_PROP_APPLICATION_ID, "org.timbrel.Timbrel");
    pa_proplist_sets(properties, PA_PROP_APPLICATION_ICON_NAME, "timbrel");
    // PipeWire gives no client less than 128 or 256 frames, unless it asks in this way.
    for (const char* limit : {"pulse.min.req", "pulse.min.quantum"})
        pa_proplist_sets(properties, limit, "16/48000");
    context_ = pa_context_new_with_proplist(pa_mainloop_get_api(loop_), "Timbrel", properties);
    pa_proplist_free(properties);
    if (pa_context_connect(context_, nullptr, PA_CONTEXT_NOFLAGS, nullptr) >= 0)
        turnUntil([this] { return isUp(); });
}

PulseConnection::~PulseConnection()
{
    pa_context_disconnect(context_);
    pa_context_unref(context_);
    pa_mainloop_free(loop_);
}

bool PulseConnection::isUp() const
{
    return pa_context_get_state(context_) == PA_CONTEXT_READY;
}

std::string PulseConnection::lastError() const
{
    const int error = pa_context_errno(context_);
    return error == PA_OK ? "the server does not answer" : pa_strerror(error);
}

void PulseConnection::turn()
{
    constexpr int longestWaitMicroseconds = 100'000;
    if (pa_mainloop_prepare(loop_, longestWaitMicroseconds) >= 0 && pa_mainloop_poll(loop_) >= 0)
        pa_mainloop_dispatch(loop_);
}

void PulseConnection::wake()
{
    pa_mainloop_wakeup(loop_);
}

bool PulseConnection::turnUntil(const std::function<bool()>& holds)
{
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(5);
    while (!holds()) {
        if (!PA_CONTEXT_IS_GOOD(pa_context_get_state(context_)) ||
            std::chrono::steady_clock::now() > deadline)
            return false;
        turn();
    }
    return true;
}

void PulseConnection::finish(pa_operation* operation)
{
    if (!operation)
        return;
    if (!turnUntil([&] { return pa_operation_get_state(operation) != PA_OPERATION_RUNNING; }))
        pa_operation_cancel(operation);
    pa_operation_unref(operation);
}

std::vector<PulseSink> PulseConnection::sinks()
{
    std::vector<PulseSink> found;
    const auto add = [](pa_context* /*context*/, const pa_sink_info* sink, int /*isEnd*/, void* list) {
        if (sink)
            static_cast<std::vector<PulseSink>*>(list)->push_back(
                {sink->index, sink->name, sink->description ? sink->description : sink->name,
                 sink->sample_spec.rate});
    };
    finish(pa_context_get_sink_info_list(context_, add, &found));
    return found;
}

std::string PulseConnection::defaultSinkId()
{
    std::string id;
    const auto take = [](pa_context* /*context*/, const pa_server_info* server, void* text) {
        if (server && server->default_sink_name)
            *static_cast<std::string*>(text) = server->default_sink_name;
    };
    finish(pa_context_get_server_info(context_, take, &id));
    return id;
}

} // namespace timbrel::app

#endif
