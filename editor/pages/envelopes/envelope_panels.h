#pragma once

#include "editor/page/context.h"

class QStackedWidget;
class QWidget;

namespace timbrel::editor {

/// The controls of a whole envelope, with those of its LFO if it has one.
QWidget* makeEnvelopePanel(Context& context, EnvelopeId envelope);

/// The controls of one section. `faces` gets a page for each envelope's shape, in the order of EnvelopeId,
/// and then one for each envelope's key scaling.
QWidget* makeSectionPanel(Context& context, SectionId section, QStackedWidget& faces);

} // namespace timbrel::editor
