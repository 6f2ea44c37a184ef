#pragma once

// A stand-in for the part of RtMidi that Timbrel uses, with an ALSA sequencer and no JACK. As there, the
// constructor throws without a sequencer, ports are opened by their place in a list that shifts, and nothing
// tells an input that its port has gone.

#include <set>
#include <stdexcept>
#include <string>
#include <vector>

struct RtMidiError : std::runtime_error {
    enum Type { WARNING, DEBUG_WARNING, DRIVER_ERROR };
    using std::runtime_error::runtime_error;
};

class RtMidi {
public:
    enum Api { LINUX_ALSA, UNIX_JACK, RTMIDI_DUMMY };
    using ErrorCallback = void (*)(RtMidiError::Type, const std::string&, void*);

    // What a test sets up.
    static inline bool hasSequencer = true;
    static inline std::vector<std::string> ports;

    RtMidi(Api /*api*/, const std::string& /*client*/)
    {
        if (!hasSequencer)
            throw RtMidiError("error creating ALSA sequencer client object");
    }

    static void getCompiledApi(std::vector<Api>& apis) { apis = {LINUX_ALSA}; }
    void setErrorCallback(ErrorCallback /*callback*/, void* /*userData*/) {}
    unsigned getPortCount() { return static_cast<unsigned>(ports.size()); }
    std::string getPortName(unsigned index) { return ports.at(index); }
};

class RtMidiIn : public RtMidi {
public:
    using Callback = void (*)(double, std::vector<unsigned char>*, void*);

    /// Delivers bytes as if this port had sent them.
    static void sendFrom(const std::string& port, std::vector<unsigned char> bytes)
    {
        for (RtMidiIn* input : inputs)
            if (input->port_ == port && !(input->ignoresTime_ && bytes[0] == 0xF8))
                input->callback_(0, &bytes, input->userData_);
    }

    RtMidiIn(Api api, const std::string& client) : RtMidi(api, client), client_(client)
    {
        inputs.insert(this);
    }
    ~RtMidiIn() { inputs.erase(this); }

    void ignoreTypes(bool /*systemExclusive*/, bool time, bool /*sensing*/) { ignoresTime_ = time; }
    void openPort(unsigned index, const std::string& /*name*/) { port_ = ports.at(index); }
    void openVirtualPort(const std::string& name) { port_ = client_ + ':' + name; }
    void setCallback(Callback callback, void* userData)
    {
        callback_ = callback;
        userData_ = userData;
    }

private:
    static inline std::set<RtMidiIn*> inputs;

    std::string client_;
    std::string port_;
    bool ignoresTime_ = true;
    Callback callback_ = nullptr;
    void* userData_ = nullptr;
};
