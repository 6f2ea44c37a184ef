#include "tests/app/jack_probe.h"

#include "tests/app/program_test.h"

#include <jack/midiport.h>

#include <csignal>

namespace timbrel::test {

JackProbe::JackProbe(const char* server)
{
    std::signal(SIGPIPE, SIG_IGN);
    jack_set_error_function([](const char*) {});
    const auto options = static_cast<jack_options_t>(JackNoStartServer | JackServerName);
    if (!eventually(
            [&] { return (client_ = jack_client_open("keyboard", options, nullptr, server)) != nullptr; }))
        throw std::runtime_error("the JACK server did not start");
    keyboard_ = jack_port_register(client_, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    ear_ = jack_port_register(client_, "ear", JACK_DEFAULT_AUDIO_TYPE, JackPortIsInput, 0);
    jack_set_process_callback(client_, &JackProbe::process, this);
    jack_activate(client_);
}

JackProbe::~JackProbe()
{
    jack_client_close(client_);
}

bool JackProbe::connect()
{
    return eventually([&] {
        jack_connect(client_, "timbrel:outport 0", jack_port_name(ear_));
        return jack_port_connected(ear_) > 0 && jack_port_connected(keyboard_) > 0;
    });
}

void JackProbe::remakeKeyboard()
{
    jack_deactivate(client_);
    jack_port_unregister(client_, keyboard_);
    keyboard_ = jack_port_register(client_, "out", JACK_DEFAULT_MIDI_TYPE, JackPortIsOutput, 0);
    jack_activate(client_);
}

Signal JackProbe::play(const std::vector<MidiMessage>& messages, double seconds)
{
    const double rateHz = jack_get_sample_rate(client_);
    messages_ = messages;
    recording_.assign(static_cast<std::size_t>(seconds * rateHz), 0);
    recorded_ = 0;
    busy_ = true;
    EXPECT_TRUE(eventually([&] { return !busy_; }));
    return {recording_, rateHz};
}

int JackProbe::process(jack_nframes_t frames, void* self)
{
    auto& probe = *static_cast<JackProbe*>(self);
    void* midi = jack_port_get_buffer(probe.keyboard_, frames);
    jack_midi_clear_buffer(midi);
    if (!probe.busy_)
        return 0;
    for (std::size_t i = 0; probe.recorded_ == 0 && i < probe.messages_.size(); ++i) {
        const MidiMessage message = probe.messages_[i];
        const std::array bytes{message.status, message.data1, message.data2};
        jack_midi_event_write(midi, 0, bytes.data(), message.size());
    }
    const auto* heard = static_cast<const float*>(jack_port_get_buffer(probe.ear_, frames));
    for (std::size_t i = 0; i < frames && probe.recorded_ < probe.recording_.size(); ++i)
        probe.recording_[probe.recorded_++] = heard[i];
    probe.busy_ = probe.recorded_ < probe.recording_.size();
    return 0;
}

} // namespace timbrel::test
