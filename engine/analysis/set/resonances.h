#pragma once

#include "engine/model/partial_set.h"

namespace timbrel::analysis {

/// How far an instrument's resonances stay put from key to key, as a voice's and a violin's do, rather than
/// move with the note, as a bar's and an organ's do: 1, 0.5 or 0. With one key, nothing tells, and it is 0.
double anchorOf(const PartialZones& zones);

} // namespace timbrel::analysis
