#pragma once

#include "engine/analysis/signal/audio.h"

namespace timbrel::analysis {

/// The bend of all partials together in a struck sound that has no series, such as a gong: in cents from
/// where it stands when it is first heard as a pitch. Empty unless undoing it makes the partials sharper.
Curve glideOf(Audio audio);

} // namespace timbrel::analysis
