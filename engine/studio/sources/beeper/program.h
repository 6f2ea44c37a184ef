#pragma once

#include "engine/studio/sources/beeper/machine.h"
#include "engine/studio/sources/shared/values.h"

namespace timbrel::studio::beeper {

/// The pitch of the note on each channel, before that channel's offset. 0 is a closed gate.
using ChannelNotes = std::array<double, kChannelCount>;

/// One note on every channel that is switched on, as per-note voicing plays it.
ChannelNotes onEnabledChannels(const SourceParameters& parameters, double noteHz);

Program programOf(const SourceParameters& parameters, const ChannelNotes& notes);

/// What a voice shows of itself.
struct ShownNotes {
    static constexpr char kTag = 'B';
    ChannelNotes notes{};
};

/// What a sounding voice plays.
Program programOf(const VoiceState& voice);

} // namespace timbrel::studio::beeper
