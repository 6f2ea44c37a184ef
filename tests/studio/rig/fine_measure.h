#pragma once

// Measurements that reach further down than those of Signal.

#include "tests/support/measure.h"

namespace timbrel::test {

/// How far the sine near this frequency is from it, in cents. It takes 30 cycles or more, and an error
/// of well under a cycle in all.
double centsOff(const Signal& signal, double expectedHz);

/// All power that is not one of the first harmonics of this frequency, in dB against theirs. The
/// signal's length is a power of two, and 20 cycles or more.
double strayDb(const Signal& signal, double fundamentalHz, int harmonics);

/// The highest peak of what lies above 4 kHz, in dB against an amplitude.
double clickDb(const Signal& signal, double amplitude);

/// The largest correlation, 0..1, with either signal up to this much later than the other.
double correlation(const Signal& a, const Signal& b, double longestLagSeconds = 0);

/// The time in which the signal's remaining energy would fall by 60 dB, from its fall from -5 to -35 dB.
double decaySeconds(const Signal& signal);

/// How far the strongest line between two frequencies stands above the mean of its neighbourhood, in dB.
double ringingDb(const Signal& signal, double fromHz, double toHz);

} // namespace timbrel::test
