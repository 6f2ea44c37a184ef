#pragma once

// A stand-in for the part of RtMidi that Timbrel uses, with an ALSA sequencer and no JACK. As there, the
// constructor prints and throws without a sequencer, and ports are opened by their place in a list that
// shifts. A connection ends with its port, of which nothing tells the input.

#include <alsa/asoundlib.h>

#include <iostream>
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
    static inline std::vector<std::string> ports;
    static inline std::set<std::string> busyPorts;

    RtMidi(Api /*api*/, const std::string& /*client*/)
    {
        if (snd_seq_t::exists)
            return;
        std::cerr << "MidiInAlsa::initialize: error creating ALSA sequencer client object.\n";
        throw RtMidiError("error creating ALSA sequencer client object");
    }

    static void getCompiledApi(std::vector<Api>& apis) { apis = {LINUX_ALSA}; }
    void setErrorCallback(ErrorCallback callback, void* userData)
    {
        onError_ = callback;
        errorData_ = userData;
    }
    unsigned getPortCount() { return static_cast<unsigned>(ports.size()); }
    std::string getPortName(unsigned index) { return ports.at(index); }

protected:
    ErrorCallback onError_ = nullptr;
    void* errorData_ = nullptr;
};

class RtMidiIn : public RtMidi {
public:
    using Callback = void (*)(double, std::vector<unsigned char>*, void*);

    /// Delivers one sequencer event from this port, which can be several messages.
    static void sendFrom(const std::string& port, std::vector<unsigned char> bytes)
    {
        for (RtMidiIn* input : inputs)
            if (input->port_ == port && !input->ignored_.contains(bytes[0]))
                input->callback_(0, &bytes, input->userData_);
    }

    static void plug(const std::string& port)
    {
        ports.push_back(port);
        snd_seq_t::announce(SND_SEQ_EVENT_PORT_START, addressOf(port));
    }

    static void unplug(const std::string& port)
    {
        std::erase(ports, port);
        for (RtMidiIn* input : inputs)
            if (input->port_ == port)
                input->port_.clear();
        snd_seq_t::announce(SND_SEQ_EVENT_PORT_EXIT, addressOf(port));
    }

    RtMidiIn(Api api, const std::string& client) : RtMidi(api, client), client_(client)
    {
        inputs.insert(this);
    }
    ~RtMidiIn() { inputs.erase(this); }

    void ignoreTypes(bool systemExclusive, bool time, bool sensing)
    {
        ignored_ = {systemExclusive ? 0xF0 : -1, time ? 0xF1 : -1, time ? 0xF8 : -1, sensing ? 0xFE : -1};
    }
    void openPort(unsigned index, const std::string& /*name*/)
    {
        if (busyPorts.contains(ports.at(index)))
            onError_(RtMidiError::DRIVER_ERROR, "ALSA error making port connection", errorData_);
        else
            port_ = ports.at(index);
    }
    void openVirtualPort(const std::string& name) { port_ = client_ + ':' + name; }
    void cancelCallback() { setCallback(nullptr, nullptr); }
    void setCallback(Callback callback, void* userData)
    {
        callback_ = callback;
        userData_ = userData;
    }

private:
    static snd_seq_addr_t addressOf(const std::string& port)
    {
        return {static_cast<unsigned char>(std::stoi(port.substr(port.rfind(' ')))),
                static_cast<unsigned char>(std::stoi(port.substr(port.rfind(':') + 1)))};
    }

    static inline std::set<RtMidiIn*> inputs;

    std::string client_;
    std::string port_;
    std::set<int> ignored_{0xF0, 0xF1, 0xF8, 0xFE};
    Callback callback_ = nullptr;
    void* userData_ = nullptr;
};
