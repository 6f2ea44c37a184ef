#pragma once

#include "engine/model/midi.h"
#include "tests/support/measure.h"

#include <jack/jack.h>

#include <atomic>

namespace timbrel::test {

/// A JACK client that is a keyboard, "keyboard:out", and records Timbrel's left output.
class JackProbe {
public:
    /// Waits for the server.
    explicit JackProbe(const char* server);
    ~JackProbe();

    /// Waits for Timbrel's ports, and for Timbrel to pick the keyboard up by itself.
    [[nodiscard]] bool connect();

    /// Sends the messages on the first frame of a period, and records from that frame.
    Signal play(const std::vector<MidiMessage>& messages, double seconds);

    /// Removes the keyboard's port and makes another of the same name.
    void remakeKeyboard();

    void setBufferFrames(unsigned frames) { jack_set_buffer_size(client_, frames); }

private:
    static int process(jack_nframes_t frames, void* self);

    jack_client_t* client_ = nullptr;
    jack_port_t* keyboard_ = nullptr;
    jack_port_t* ear_ = nullptr;
    std::vector<MidiMessage> messages_;
    std::vector<float> recording_;
    std::size_t recorded_ = 0;
    std::atomic<bool> busy_ = false;
};

} // namespace timbrel::test
