#pragma once

// A host's project refers to all of these, so none may ever change.

#include <array>
#include <cstdint>

namespace timbrel::plugin {

inline constexpr char kPluginUri[] = "urn:timbrel:synth";
inline constexpr char kUiUri[] = "urn:timbrel:synth#ui";
inline constexpr char kStateUri[] = "urn:timbrel:synth#state";
/// State that could not be read, kept beside a sound that the user has made since.
inline constexpr char kRefusedStateUri[] = "urn:timbrel:synth#refusedState";

enum Port : std::uint32_t { kEventsIn, kEventsOut, kLeftOut, kRightOut, kLatencyOut, kFirstControl };

struct HostControl {
    const char* symbol;
    const char* name;
    const char* id; ///< For instrument::findControl().
};

/// What a host can automate, in the order of the ports from kFirstControl. New ones go at the end.
inline constexpr std::array kHostControls{
    HostControl{"volume", "Volume", "stage.volumeDb"},
    HostControl{"macro1", "Macro 1", "macro1"},
    HostControl{"macro2", "Macro 2", "macro2"},
    HostControl{"macro3", "Macro 3", "macro3"},
    HostControl{"macro4", "Macro 4", "macro4"},
    HostControl{"filter_cutoff", "Filter cutoff", "filterCutoff"},
    HostControl{"filter_resonance", "Filter resonance", "filterResonance"},
    HostControl{"filter_drive", "Filter drive", "filterDrive"},
    HostControl{"filter_envelope", "Filter envelope", "filterEnvelopeAmount"},
    HostControl{"drive_amount", "Drive amount", "driveAmount"},
    HostControl{"chorus_mix", "Chorus mix", "chorusMix"},
    HostControl{"phaser_mix", "Phaser mix", "phaserMix"},
    HostControl{"delay_time", "Delay time", "delayTime"},
    HostControl{"delay_feedback", "Delay feedback", "delayFeedback"},
    HostControl{"delay_mix", "Delay mix", "delayMix"},
    HostControl{"reverb_decay", "Reverb decay", "reverbDecay"},
    HostControl{"reverb_mix", "Reverb mix", "reverbMix"},
};

template <typename Value>
using PerHostControl = std::array<Value, kHostControls.size()>;

} // namespace timbrel::plugin
