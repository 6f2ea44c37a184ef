#pragma once

#include "editor/document/document.h"

namespace timbrel::editor {

// Why a part of the selected patch changes nothing that is heard. Each is empty if it does.

QString whyIdle(const Document& document, EnvelopeId envelope);
QString whyIdle(const Document& document, EnvelopeId envelope, SectionId section);
QString whyIdle(const Document& document, LfoId lfo);
QString whyTransientIsIdle(const Document& document, SectionId section);

std::optional<LfoId> lfoOf(EnvelopeId envelope);

/// Whether the envelope stays at 0 on the split key.
bool restsAtZero(const Envelope& envelope);

} // namespace timbrel::editor
