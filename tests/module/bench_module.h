#pragma once

#include "engine/link/usb/receiver.h"
#include "tests/module/rig/playing.h"

#include <memory>

namespace timbrel::module {

/// A sine that rises in about 3 ms, holds, and is cut 20 ms after its key goes up.
inline PatchWords plainSine()
{
    PatchWords patch{.header = {.oscillators = 1, .split = 60}};
    for (SectionWords& section : patch.sections)
        section.segments[kAmplitude] = {.shape = kLinear, .target = kFull, .linearRate = 20000};
    patch.sections[kRelease].length = 20;
    patch.filter.fill({.level = kFull});
    for (WaveformBytes& waveform : patch.waveSet.waveforms)
        waveform[0] = 100;
    return patch;
}

/// Every channel plays slot 0.
inline PerformanceBytes layoutOf(const std::array<std::uint8_t, kProcessors>& channels,
                                 std::uint8_t haas = 10)
{
    PerformanceBytes performance{.haas = haas, .processorChannels = channels};
    performance.parts.fill({.volume = 255});
    return performance;
}

inline const PerformanceBytes kTwoChannels = layoutOf({0, 0, 0, 1, 1, 1});

/// A module on the test bench, with one patch and one performance.
struct Bench {
    explicit Bench(const PatchWords& patch = plainSine(), const PerformanceBytes& performance = layoutOf({}))
    {
        module.replacePatch(0, patch);
        module.storePerformance(0, performance);
        module.selectPerformance(0);
    }

    Bench& send(MidiMessage message)
    {
        test::sendMidi(module, message);
        return *this;
    }
    Bench& on(int note, int channel = 0) { return send(MidiMessage::noteOn(channel, note, 100)); }
    Bench& off(int note, int channel = 0) { return send(MidiMessage::noteOff(channel, note)); }
    Bench& control(int controller, int value, int channel = 0)
    {
        return send(MidiMessage::control(channel, controller, value));
    }

    test::Frames play(int milliseconds) { return test::renderFrames(module, milliseconds * 125 / 3); }
    Bench& wait(int milliseconds)
    {
        play(milliseconds);
        return *this;
    }
    int peak(int milliseconds)
    {
        int highest = 0;
        for (const Frame frame : play(milliseconds))
            highest = std::max(highest, std::abs(frame.left));
        return highest;
    }

    /// The notes that sound and are not in their release, lowest first.
    std::vector<int> held() const
    {
        std::vector<int> notes;
        for (const ToneState& tone : module.tones())
            if (tone.active && tone.section != kRelease)
                notes.push_back(tone.note);
        std::ranges::sort(notes);
        return notes;
    }

    ToneState toneOf(int note) const
    {
        for (const ToneState& tone : module.tones())
            if (tone.active && tone.note == note)
                return tone;
        return {};
    }

    std::unique_ptr<Module> owner = std::make_unique<Module>(test::testRom());
    Module& module = *owner;
    link::Receiver usb{module};
};

using Notes = std::vector<int>;

} // namespace timbrel::module
