#pragma once

// From a musician's units to single wire words. Times and rates are those that the module really keeps,
// so a patch runs at the same pace in Studio.

#include "engine/model/envelope.h"
#include "engine/module/words.h"

namespace timbrel::link {

/// These round to nearest and saturate.
module::Word toWord(double value);
module::SignedWord toSignedWord(double value);

module::Word levelWord(double level);
module::SignedWord levelScaleWord(double levelPerSemitone);
std::uint8_t levelByte(double level);
module::Word centsWord(double cents);
module::Word incrementWord(double frequencyHz);
module::Word glideWord(double hzPerSecond);
module::Word lfoRateWord(LfoId lfo, double rateHz);

/// Only an endless section gets 0.
module::Word lengthWord(double lengthMs);

/// The rate of a linear or exponential segment, before rounding.
double exactRate(EnvelopeId envelope, Shape shape, double timeMs);

/// Key scaling of a length or rate. `base` is unrounded, so that every word can be reached.
module::SignedWord percentScaleWord(double base, double percentPerSemitone);

/// The module numbers its envelopes with the glide among them.
module::EnvelopeIndex wireIndexOf(EnvelopeId envelope);

/// How often the module steps the envelope.
double stepMs(EnvelopeId envelope);

} // namespace timbrel::link
