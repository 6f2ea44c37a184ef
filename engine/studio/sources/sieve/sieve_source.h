#pragma once

#include "engine/studio/sources/source.h"

namespace timbrel::studio {

/// 128 sines, thinned by a prime sieve and spaced by a stretch factor. After "Ad" by Matthias Sars.
SourceType sieveSource();

namespace sieve {

/// Resets every voice, as a note-on resets its own.
inline constexpr Gesture kResetGesture{Gesture::Kind::Source, 0x100, 1};

} // namespace sieve
} // namespace timbrel::studio
