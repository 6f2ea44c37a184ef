#pragma once

#include "engine/model/source_display.h"
#include "engine/model/source_spec.h"

namespace timbrel {

/// Where one sounding note stands, for the displays that follow it.
struct VoiceState {
    int slot = 0; ///< Its instrument, in the Sound that plays.
    int channel = 0;
    int key = 60;
    float frequencyHz = 0;
    SectionId section = SectionId::Attack;
    float sectionMs = 0; ///< Time spent in that section.
    float amplitude = 0;
    float intensity = 0;             ///< 0..1 across the layers.
    float morph = 0;                 ///< 0..1 across the waveforms.
    SourceParameters sourceValues{}; ///< As modulated.
    /// For each of the patch's routes, how far all the routes onto its target have moved that knob, as a
    /// share of its travel. The moving value is `spec.valueAt(spec.positionOf(setting) + shift)`.
    std::array<float, kMaxModRoutes> routeShifts{};
    EnumArray<ModSource, float, kModSourceCount> signals{}; ///< Those that the patch uses.
    float filterCutoffHz = 0; ///< With its routes, key tracking and envelope. 0 while the filter is off.
    SourceDisplay display{};
};

/// A snapshot of an engine. It holds no pointers, so it can cross threads by value.
struct EngineState {
    static constexpr std::size_t kMaxShownVoices = 16;

    int voiceCount = 0;
    int shownCount = 0;
    std::array<VoiceState, kMaxShownVoices> voices{}; ///< The newest first.
    float limiterGain = 1;
    unsigned limiterWraps = 0; ///< So far. Only the module's limiter wraps.
    unsigned shedVoices = 0;   ///< So far, because the machine could not keep up.
};

inline constexpr std::string_view kSheddingNotice =
    "The computer cannot keep up, so the quietest released notes are ended early. A larger buffer or less "
    "unison helps.";

inline constexpr std::string_view kLimiterWrapNotice =
    "The module's limiter overshot and clicked, as it would on the hardware. Lower the patch's gain, or use "
    "Studio.";

} // namespace timbrel
