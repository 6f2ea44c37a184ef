#include "engine/conversion/convertible.h"

#include "engine/model/error.h"
#include "engine/studio/sources/registry.h"

#include <fmt/format.h>

namespace timbrel::conversion {

const studio::SourceType& convertibleSourceOf(const Patch& patch)
{
    for (const studio::SourceType& type : studio::sourceTypes())
        if (type.spec.key == patch.source && type.reducer)
            return type;
    throw Error(fmt::format("patch \"{}\" uses the {} source, which cannot be converted to a WaveSet",
                            patch.name, patch.source));
}

} // namespace timbrel::conversion
