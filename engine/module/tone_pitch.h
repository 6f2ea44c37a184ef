#pragma once

#include "engine/module/words.h"

namespace timbrel::module {

/// The increments of a tone's two oscillators: docs/module/sound.md, section 10. K1: bend, glide and
/// vibrato do not combine; the latest call wins.
class TonePitch {
public:
    /// `noise` is the processor's latest noise value, which picks the random detune.
    void start(const HeaderWords& header, int note, int previousNote, int noise);

    void applyEnvelopeAndBend(int envelope, int bend);
    void applyVibrato(int lfo);

    /// Takes one step from the increment `from`, and returns where that leads.
    int glide(int from);

    const std::array<int, 2>& increments() const { return increments_; }

private:
    void set(int increment);

    std::array<int, 2> increments_{};
    std::array<int, 2> detune_{};
    int base_ = 0;
    int semitoneUp_ = 0;
    int glideTarget_ = 0;
    int glideStep_ = 0;
};

} // namespace timbrel::module
