#ifdef TIMBREL_HAS_JACK

#include "app/devices/jack/jack_client.h"

#include <dlfcn.h>

#include <algorithm>
#include <array>
#include <string_view>

namespace timbrel::app {
namespace {

std::vector<std::string> takeNames(const char** list)
{
    std::vector<std::string> names;
    if (!list)
        return names;
    for (const char** name = list; *name; ++name)
        names.emplace_back(*name);
    jack_free(static_cast<void*>(list));
    return names;
}

} // namespace

std::unique_ptr<JackClient> JackClient::open(const char* name)
{
    jack_client_t* client = jack_client_open(name, JackNoStartServer, nullptr);
    return client ? std::make_unique<JackClient>(client) : nullptr;
}

JackClient::JackClient(jack_client_t* client) : client_(client)
{
    jack_on_shutdown(
        client_, [](void* self) { static_cast<JackClient*>(self)->died_ = true; }, this);
    jack_set_port_registration_callback(client_, &JackClient::notePort, this);
}

JackClient::~JackClient()
{
    if (isUnsafeToClose())
        jack_deactivate(client_);
    else
        jack_client_close(client_);
}

bool JackClient::isUnsafeToClose() const
{
    // Not every JACK library has this function.
    const auto version = reinterpret_cast<const char* (*)()>(dlsym(RTLD_DEFAULT, "jack_get_version_string"));
    return died_ && version && std::string_view(version()).find("PipeWire") != std::string_view::npos;
}

std::vector<std::string> JackClient::audioPorts(unsigned long flags) const
{
    return takeNames(jack_get_ports(client_, nullptr, JACK_DEFAULT_AUDIO_TYPE, flags));
}

std::vector<std::string> JackClient::connectionsOf(const std::string& port) const
{
    const jack_port_t* found = jack_port_by_name(client_, port.c_str());
    return takeNames(found ? jack_port_get_all_connections(client_, found) : nullptr);
}

std::vector<std::string> JackClient::aliasesOf(const std::string& port) const
{
    const jack_port_t* found = jack_port_by_name(client_, port.c_str());
    std::string first(jack_port_name_size(), '\0');
    std::string second = first;
    const std::array buffers{first.data(), second.data()};
    const int count = found ? jack_port_get_aliases(found, buffers.data()) : 0;
    return {buffers.begin(), buffers.begin() + std::clamp(count, 0, 2)};
}

void JackClient::notePort(jack_port_id_t port, int isRegistered, void* self)
{
    auto& client = *static_cast<JackClient*>(self);
    const std::lock_guard lock(client.mutex_);
    if (isRegistered != 0)
        client.newPorts_.push_back(port);
}

std::vector<std::string> JackClient::takeNewPorts()
{
    std::vector<jack_port_id_t> ids;
    {
        const std::lock_guard lock(mutex_);
        ids.swap(newPorts_);
    }
    std::vector<std::string> names;
    for (const jack_port_id_t id : ids)
        if (const jack_port_t* port = jack_port_by_id(client_, id))
            if (const char* name = jack_port_name(port))
                names.emplace_back(name);
    return names;
}

} // namespace timbrel::app

#endif
