#include "app/devices/jack/pipewire_wishes.h"

#include <fmt/format.h>

#include <cstdlib>
#include <string>

namespace timbrel::app {
namespace {

void setPipeWireProperties([[maybe_unused]] const std::string& properties)
{
#ifdef __linux__
    constexpr const char* variable = "PIPEWIRE_PROPS";
    static const std::string usersOwn = [] {
        const char* value = std::getenv(variable);
        const std::string text = value ? value : "";
        const std::size_t start = text.find_first_not_of(" \t\n");
        const bool isBraced = start != std::string::npos && text[start] == '{';
        return isBraced ? text.substr(start + 1, text.rfind('}') - start - 1) : text;
    }();
    // JACK clients lock the buffer size by default, and our MIDI clients would then hold it against our
    // audio. The user's own properties come last, and so prevail.
    setenv(variable, fmt::format("{{ node.lock-quantum = false {} {} }}", properties, usersOwn).c_str(), 1);
#endif
}

} // namespace

void PipeWireWishes::prepare()
{
    setPipeWireProperties("");
}

PipeWireWishes::PipeWireWishes(int bufferFrames, int rateHz)
{
    setPipeWireProperties(fmt::format("node.latency = {}/{}", bufferFrames, rateHz));
}

} // namespace timbrel::app
