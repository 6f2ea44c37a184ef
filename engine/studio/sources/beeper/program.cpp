#include "engine/studio/sources/beeper/program.h"

#include "engine/studio/sources/beeper/parameters.h"

#include <cmath>

namespace timbrel::studio::beeper {

ChannelNotes onEnabledChannels(const SourceParameters& parameters, double noteHz)
{
    ChannelNotes notes{};
    for (int channel = 0; channel < kChannelCount; ++channel)
        if (Values<Param>(parameters).isOn(channelParam(Param::On1, channel)))
            notes[channel] = noteHz;
    return notes;
}

Program programOf(const SourceParameters& parameters, const ChannelNotes& notes)
{
    const Values<Param> values(parameters);
    Program program{.video = values.as<Video>(Param::Video),
                    .tickStates = values.as<int>(Param::TickLength),
                    .budget = values[Param::Budget] / 100,
                    .jitter = values[Param::Jitter],
                    .phaseReset = values.isOn(Param::PhaseReset),
                    .mix = values.as<Mix>(Param::Mix)};
    for (int channel = 0; channel < kChannelCount; ++channel) {
        program.channels[channel].gate = notes[channel] > 0;
        program.channels[channel].hz =
            notes[channel] * std::exp2(values[channelParam(Param::Offset1, channel)] / 12);
    }
    for (int tone = 0; tone < kToneCount; ++tone)
        program.channels[tone].duty = values[channelParam(Param::Duty1, tone)] / 100;
    return program;
}

Program programOf(const VoiceState& voice)
{
    return programOf(voice.sourceValues, voice.display.as<ShownNotes>().value_or(ShownNotes{}).notes);
}

} // namespace timbrel::studio::beeper
