#pragma once

#include "engine/model/studio/studio_parameters.h"
#include "tests/studio/rig/player.h"

namespace timbrel::test {

/// Values by the keys of StudioParameter. A choice is its index.
using KeyedValues = std::vector<std::pair<std::string, double>>;

/// Throws for a key that the patch does not have.
void setValues(Patch& patch, const KeyedValues& values);

/// A factory patch with these effects and values.
Instrument shaped(std::string_view name, const KeyedValues& values,
                  const std::vector<EffectType>& effects = {});

/// The first 32 harmonics, all at one level.
Instrument flatInstrument(const KeyedValues& values = {}, const std::vector<EffectType>& effects = {});

/// The gain at each harmonic of this key, against flatInstrument() with nothing set.
std::vector<double> responseDb(const Instrument& flat, int key, double rateHz);

double hzOfKey(int key);

/// Every voice setting and effect at random, with routes among them and the source's parameters.
void randomiseStudioSettings(Patch& patch, std::uint64_t seed);

} // namespace timbrel::test
