#include "engine/studio/sources/registry.h"

#include "engine/studio/sources/beeper/beeper_source.h"
#include "engine/studio/sources/morph/morph_source.h"
#include "engine/studio/sources/partials/partials_source.h"
#include "engine/studio/sources/sieve/sieve_source.h"
#include "engine/studio/sources/wave_set/wave_set_source.h"

namespace timbrel::studio {

std::span<const SourceType> sourceTypes()
{
    static const SourceType types[] = {
        waveSetSource(), sieveSource(), beeperSource(), morphSource(), partialsSource(),
    };
    return types;
}

SourceCatalog sourceCatalog()
{
    static const std::vector<SourceSpec> specs = [] {
        std::vector<SourceSpec> all;
        for (const SourceType& type : sourceTypes())
            all.push_back(type.spec);
        return all;
    }();
    return specs;
}

} // namespace timbrel::studio
