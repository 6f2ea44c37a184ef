#include "app/devices/jack/jack_watch.h"

#ifdef TIMBREL_HAS_JACK
#include "app/devices/jack/jack_client.h"
#endif

#include <algorithm>

namespace timbrel::app {

#ifdef TIMBREL_HAS_JACK

bool JackWatch::open()
{
    if (client_)
        return true;
    client_ = JackClient::open("timbrel-watch");
    if (client_)
        jack_activate(client_->get());
    return client_ != nullptr;
}

bool JackWatch::serverHasDied() const
{
    return client_ && client_->serverHasDied();
}

bool JackWatch::clientsAreUnsafeToClose() const
{
    return client_ && client_->isUnsafeToClose();
}

std::vector<std::string> JackWatch::takeNewPortsUnheardBy(std::string_view listener)
{
    if (!client_)
        return {};
    std::vector<std::string> ports = client_->takeNewPorts();
    std::erase_if(ports, [&](const std::string& port) {
        return std::ranges::any_of(client_->connectionsOf(port),
                                   [&](const std::string& other) { return other.starts_with(listener); });
    });
    return ports;
}

std::vector<std::string> JackWatch::aliasesOf(const std::string& port) const
{
    return client_ ? client_->aliasesOf(port) : std::vector<std::string>{};
}

#else

class JackClient {};

bool JackWatch::open()
{
    return false;
}

bool JackWatch::serverHasDied() const
{
    return false;
}

bool JackWatch::clientsAreUnsafeToClose() const
{
    return false;
}

std::vector<std::string> JackWatch::takeNewPortsUnheardBy(std::string_view /*listener*/)
{
    return {};
}

std::vector<std::string> JackWatch::aliasesOf(const std::string& /*port*/) const
{
    return {};
}

#endif

JackWatch::JackWatch() = default;

JackWatch::~JackWatch() = default;

void JackWatch::close()
{
    client_.reset();
}

} // namespace timbrel::app
