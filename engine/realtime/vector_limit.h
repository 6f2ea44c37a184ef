#pragma once

#include <string_view>

namespace timbrel::realtime {

/// Keeps the engines from using anything better than "avx2", "sse4" or "scalar", to measure what an older
/// processor would do. Empty is no limit. Call it before anything renders. Throws Error for another name.
void limitVectorTarget(std::string_view name);

} // namespace timbrel::realtime
