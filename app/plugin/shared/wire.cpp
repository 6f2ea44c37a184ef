#include "app/plugin/shared/wire.h"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

namespace timbrel::plugin {
namespace {

struct Header {
    Topic topic;
    std::uint32_t bytes;
};

/// `move` is send() or recv(), either of which may do only a part.
template <typename Byte, typename Move>
bool moveAll(Byte* bytes, std::size_t count, const Move& move)
{
    for (std::size_t done = 0; done < count;) {
        const ssize_t moved = move(bytes + done, count - done);
        if (moved == 0 || (moved < 0 && errno != EINTR))
            return false;
        done += moved > 0 ? static_cast<std::size_t>(moved) : 0;
    }
    return true;
}

} // namespace

const char* Packet::advance(std::size_t count, std::size_t bytesEach)
{
    if (count > (bytes_.size() - read_) / bytesEach)
        throw Error("the editor and the plug-in are of different versions");
    read_ += count * bytesEach;
    return bytes_.data() + read_ - count * bytesEach;
}

Wire::~Wire()
{
    close(socket_);
}

bool Wire::send(const Packet& packet) const
{
    // A signal for the broken pipe would end the host.
    const auto put = [&](const char* from, std::size_t count) {
        return ::send(socket_, from, count, MSG_NOSIGNAL);
    };
    const Header header{packet.topic(), static_cast<std::uint32_t>(packet.bytes().size())};
    return moveAll(reinterpret_cast<const char*>(&header), sizeof header, put) &&
           moveAll(packet.bytes().data(), packet.bytes().size(), put);
}

std::optional<Packet> Wire::receive() const
{
    constexpr std::uint32_t kLongestPacket = 1U << 30;
    const auto get = [&](char* to, std::size_t count) { return recv(socket_, to, count, 0); };
    Header header{};
    if (!moveAll(reinterpret_cast<char*>(&header), sizeof header, get) || header.bytes > kLongestPacket)
        return std::nullopt;
    std::string bytes(header.bytes, '\0');
    if (!moveAll(bytes.data(), bytes.size(), get))
        return std::nullopt;
    return Packet(header.topic, std::move(bytes));
}

bool Wire::isReadable() const
{
    pollfd watched{.fd = socket_, .events = POLLIN};
    return poll(&watched, 1, 0) > 0;
}

void Wire::hangUp() const
{
    shutdown(socket_, SHUT_RDWR);
}

} // namespace timbrel::plugin
