#pragma once

#include "engine/studio/sources/shared/values.h"
#include "engine/studio/sources/source.h"

#include <algorithm>

namespace timbrel::conversion {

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

/// What conversion knows about one source beyond what it can measure.
class Reducer {
public:
    virtual ~Reducer() = default;

    virtual studio::SourceType source() const = 0;

    /// Never empty. The first is the one to suggest.
    virtual std::vector<const ParamSpec*> sweepable(const studio::SourceParameters& values) const = 0;

    /// Switches off whatever keeps the sound from being steady and at the note's pitch.
    virtual void reduce(studio::SourceParameters& values, Losses& losses) const = 0;

    /// The gain of a fixed filter that reduce() switches off, to be played by the body filter.
    virtual double colourAt(const studio::SourceParameters& /*values*/, double /*hz*/) const { return 1; }

    /// A frequency near this one that the source plays in tune.
    virtual double exactHz(const studio::SourceParameters& /*values*/, double hz) const { return hz; }

    /// How far from a harmonic, in fundamentals, a partial still counts as that harmonic.
    virtual double reach() const { return 0.5; }
};

const Reducer& sieveReducer();
const Reducer& beeperReducer();
const Reducer& morphReducer();
const Reducer& partialsReducer();

/// Throws Error for a source that has none, as the WaveSet has not.
const Reducer& reducerOf(const Patch& patch);

template <typename Param>
void assign(studio::SourceParameters& values, Param parameter, double value)
{
    values[indexOf(parameter)] = static_cast<float>(value);
}

/// Whether a tone at this multiple of the note is one of its harmonics.
bool isHarmonicRatio(double ratio);

inline constexpr const char* kTranspositionLoss =
    "Transposition: the module plays each key at its own pitch.";

} // namespace timbrel::conversion
