#pragma once

namespace timbrel::studio {

/// What the Module engine does to one tone on its way out, below its limiter: the Mixer's gain of four,
/// its master gain, and the fixed gain after the analogue stage.
inline constexpr float kModuleChainGain = 4 * (58650.0F / 65536) * 0.7F;

/// Noise, transients and strings meet the output stage's gain below its corner.
inline constexpr float kTextureLevel = kModuleChainGain * 4700 / 3300;

/// The amplitude of a harmonic at level 1. On the module, pre-emphasis and output stage leave 0.07174
/// times a hump of 0 to 3 dB. Studio is flat, halfway up that hump.
inline constexpr float kSourceLevel = kModuleChainGain * 0.07174F * 1.19F;

} // namespace timbrel::studio
