#pragma once

#include "engine/studio/sources/sieve/levels.h"
#include "engine/studio/sources/sieve/motion.h"

// The vector loops that turn phases and amplitudes into sound.

namespace timbrel::studio::sieve {

// In turns a frame.
inline constexpr float kFadeFrom = 0.45F;
inline constexpr float kFadeTo = 0.5F;

/// Each partial fades out between the speeds kFadeFrom and kFadeTo.
void sumPartials(const Motion& motion, const Levels& levels, const Block& decays, Block& left, Block& right);

/// Adds `wave` to both sides, under a gain that ramps.
void addToBoth(const Block& wave, float from, float to, Block& left, Block& right);

/// A first-order high-pass. `decays` are the powers of its pole, and `offset` is what it now takes away.
void blockDc(const Block& decays, float& offset, Block& samples);

} // namespace timbrel::studio::sieve
