#pragma once

#include "engine/model/error.h"

#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <type_traits>
#include <vector>

namespace timbrel::plugin {

/// The editor's process finds its end of the socket here.
inline constexpr int kEditorSocket = 3;

/// What the editor and the plug-in say to each other. Both are of one build, so plain values go as bytes.
enum class Topic : std::uint32_t {
    // From the editor.
    Poll,
    Project,
    EditedPatch,
    Midi,
    Gesture,
    Panic,
    Song,
    Clip,
    // From the plug-in, which speaks only in answer to Poll.
    Adopt,
    News,
};

/// A message, written and read value by value in the same order.
class Packet {
public:
    explicit Packet(Topic topic, std::string bytes = {}) : topic_(topic), bytes_(std::move(bytes)) {}

    Topic topic() const { return topic_; }
    const std::string& bytes() const { return bytes_; }

    template <typename Value>
    Packet& put(const Value& value)
    {
        static_assert(std::is_trivially_copyable_v<Value>);
        bytes_.append(reinterpret_cast<const char*>(&value), sizeof value);
        return *this;
    }
    template <typename List>
    Packet& putList(const List& list)
    {
        put(list.size());
        const auto raw = std::as_bytes(std::span(list));
        bytes_.append(reinterpret_cast<const char*>(raw.data()), raw.size());
        return *this;
    }

    // These throw Error if the packet has run out.
    template <typename Value>
    Value take()
    {
        Value value{};
        std::memcpy(&value, advance(1, sizeof value), sizeof value);
        return value;
    }
    template <typename List = std::string>
    List takeList()
    {
        const auto count = take<std::size_t>();
        const char* from = advance(count, sizeof(typename List::value_type));
        List list(count, typename List::value_type{});
        if (count > 0)
            std::memcpy(list.data(), from, count * sizeof list[0]);
        return list;
    }

private:
    const char* advance(std::size_t count, std::size_t bytesEach);

    Topic topic_;
    std::string bytes_;
    std::size_t read_ = 0;
};

/// One end of the socket, which it closes. One thread may send while another receives.
class Wire {
public:
    explicit Wire(int socket) : socket_(socket) {}
    ~Wire();
    Wire(const Wire&) = delete;
    Wire& operator=(const Wire&) = delete;

    /// Waits until it has gone. False if the other side has.
    bool send(const Packet& packet) const;

    /// Waits for a whole one. Nothing if the other side has gone.
    std::optional<Packet> receive() const;

    /// Whether receive() has something to start on, or would find the other side gone.
    bool isReadable() const;

    /// Ends every wait, here and on the other side.
    void hangUp() const;

private:
    int socket_;
};

} // namespace timbrel::plugin
