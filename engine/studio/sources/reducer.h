#pragma once

#include "engine/studio/sources/shared/values.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio {

/// Collects sentences, each once.
class Losses {
public:
    void addIf(bool lost, std::string sentence)
    {
        if (lost && std::ranges::find(sentences_, sentence) == sentences_.end())
            sentences_.push_back(std::move(sentence));
    }
    const std::vector<std::string>& sentences() const { return sentences_; }

private:
    std::vector<std::string> sentences_;
};

/// What conversion to a WaveSet knows about one source beyond what it can measure.
class Reducer {
public:
    virtual ~Reducer() = default;

    /// Never empty. The first is the one to suggest.
    virtual std::vector<const ParamSpec*> sweepable(const SourceParameters& values) const = 0;

    /// Switches off whatever keeps the sound from being steady and at the note's pitch.
    virtual void reduce(SourceParameters& values, Losses& losses) const = 0;

    /// The gain of a fixed filter that reduce() switches off, to be played by the body filter.
    virtual double colourAt(const SourceParameters& /*values*/, double /*hz*/) const { return 1; }

    /// A frequency near this one that the source plays in tune.
    virtual double exactHz(const SourceParameters& /*values*/, double hz) const { return hz; }

    /// How far from a harmonic, in fundamentals, a partial still counts as that harmonic.
    virtual double reach() const { return 0.5; }
};

template <typename Param>
void assign(SourceParameters& values, Param parameter, double value)
{
    values[indexOf(parameter)] = static_cast<float>(value);
}

/// Whether a tone at this multiple of the note is one of its harmonics.
inline bool isHarmonicRatio(double ratio)
{
    return ratio > 0.5 && std::abs(ratio - std::round(ratio)) < 1e-5 * ratio;
}

inline constexpr const char* kTranspositionLoss =
    "Transposition: the module plays each key at its own pitch.";

} // namespace timbrel::studio
