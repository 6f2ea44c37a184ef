#pragma once

#include "engine/files/spectral/object_graph.h"

namespace timbrel::files::spectral {

/// Parses one MS-NRBF stream as plain data: nothing that it names is ever made or run. The graph points
/// into `bytes`. Time and memory are linear in their number. Throws Error.
ObjectGraph parseNrbf(std::span<const std::uint8_t> bytes);

} // namespace timbrel::files::spectral
