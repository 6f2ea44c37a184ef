#include "engine/realtime/vector_limit.h"

#include "engine/model/error.h"

#include <fmt/format.h>
#include <hwy/targets.h>

namespace timbrel::realtime {

void limitVectorTarget(std::string_view name)
{
    if (name.empty())
        return;
    if (name != "avx2" && name != "sse4" && name != "scalar")
        throw Error(fmt::format("the vector limit \"{}\" is not avx2, sse4 or scalar", name));
    // Better targets have lower bits.
    const std::int64_t best = name == "avx2" ? HWY_AVX2 : name == "sse4" ? HWY_SSE4 : HWY_EMU128;
    hwy::SetSupportedTargetsForTest(hwy::SupportedTargets() & ~(best - 1));
}

} // namespace timbrel::realtime
