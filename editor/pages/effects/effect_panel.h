#pragma once

#include "engine/model/studio/effect.h"

class QWidget;

namespace timbrel::editor {

class Context;

/// The pictures and controls of the effect that has this type and number, in whichever patch is selected.
QWidget* makeEffectPanel(Context& context, const Effect& effect);

} // namespace timbrel::editor
