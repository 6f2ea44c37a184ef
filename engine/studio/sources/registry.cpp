#include "engine/studio/sources/registry.h"

namespace timbrel::studio {

SourceCatalog sourceCatalog()
{
    static const SourceSpec sources[] = {{kWaveSetSource, "WaveSet", {}}};
    return sources;
}

} // namespace timbrel::studio
