#pragma once

namespace timbrel::deadline {

/// Adds "deadline/NAME" for each: what 32 notes cost with AVX2, as a share of the time for which a buffer of
/// 128 frames plays.
void registerFactoryPatches();

} // namespace timbrel::deadline
