#pragma once

#include "engine/model/stage.h"
#include "engine/model/tuning.h"
#include "engine/module/rom.h"
#include "engine/studio/playing/channel_state.h"
#include "engine/studio/playing/midi_clock.h"
#include "engine/studio/playing/midi_tuning.h"
#include "engine/studio/sources/source.h"
#include "engine/studio/textures/output_stage.h"

namespace timbrel::studio {

/// Everything outside a voice that it listens to. The engine writes it, and voices only read.
struct Surroundings {
    Surroundings(double rate, const module::Rom& recordings)
        : rateHz(rate), clock(rate), outputStage(rate), rom(recordings)
    {
    }

    /// 0 for a key that the tuning leaves silent.
    double keyHz(int part, int key) const
    {
        return midiTuning.keyHz(part, key, tuning.keyHz[key]) * stage.tuningHz / Stage{}.tuningHz;
    }
    float tempoBpm(std::int64_t frame) const
    {
        return static_cast<float>(clock.tempoBpm(frame, songTempoBpm > 0 ? songTempoBpm : stage.tempoBpm));
    }
    double blockSeconds() const { return kBlockFrames / rateHz; }

    double rateHz;
    Stage stage;
    Tuning tuning;
    MidiTuning midiTuning;
    MidiClock clock;
    double songTempoBpm = 0; ///< Or a host's. 0 while there is none.
    std::array<ChannelState, kMidiChannelCount> channels;
    PreparedSound::Layout layout{};
    std::array<float, kPadAxisCount> padAxes{};
    OutputStage outputStage;
    module::Rom rom;
};

} // namespace timbrel::studio
