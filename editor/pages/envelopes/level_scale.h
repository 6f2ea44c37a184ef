#pragma once

#include "editor/document/binding.h"

namespace timbrel::editor {

/// An envelope's level, 0..1, in the unit that a musician thinks in: semitones, cents, hertz or waveforms.
struct LevelScale {
    ParamSpec spec; ///< Its travel is also the height of the graph.
    double (*shownOf)(double level);
    double (*levelOf)(double shown);
    std::vector<double> gridLines; ///< Shown values.

    /// 0..1 up the graph.
    double heightOf(double level) const { return std::clamp(spec.positionOf(shownOf(level)), 0.0, 1.0); }
    double levelAtHeight(double height) const { return levelOf(spec.valueAt(std::clamp(height, 0.0, 1.0))); }
    QString format(double level) const { return toQt(spec.format(shownOf(level))); }
};

const LevelScale& levelScaleOf(EnvelopeId envelope);

// Bindings to the selected patch. Levels are in the envelope's own unit.
// The ids are "attack.lengthMs", "pitch.initial", "pitch.decay.target" and "vibrato.rateHz".

Binding bindSection(Document& document, SectionId section, std::string_view key);
Binding bindEnvelope(Document& document, EnvelopeId envelope, std::string_view key);
Binding bindSegment(Document& document, EnvelopeId envelope, SectionId section, std::string_view key);
Binding bindLfo(Document& document, LfoId lfo, std::string_view key);

} // namespace timbrel::editor
