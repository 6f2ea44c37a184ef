#include "editor/page_list.h"

#include "editor/pages/analyser/analyser_page.h"
#include "editor/pages/beeper/beeper_page.h"
#include "editor/pages/body/body_page.h"
#include "editor/pages/effects/effects_page.h"
#include "editor/pages/envelopes/envelopes_page.h"
#include "editor/pages/filter/filter_page.h"
#include "editor/pages/hardware/hardware_page.h"
#include "editor/pages/modulation/modulation_page.h"
#include "editor/pages/morph/morph_page.h"
#include "editor/pages/partials/partials_page.h"
#include "editor/pages/performance/performance_page.h"
#include "editor/pages/sieve/sieve_page.h"
#include "editor/pages/stage/stage_page.h"
#include "editor/pages/voice/voice_page.h"
#include "editor/pages/waveset/wave_set_page.h"

namespace timbrel::editor {
namespace {

template <typename SomePage>
Page* make(Context& context)
{
    return new SomePage(context);
}

} // namespace

std::vector<PageEntry> pageList()
{
    return {
        // The pages of the sources
        {"WaveSet", make<WaveSetPage>, kWaveSetSource},
        {"Partials", make<PartialsPage>, kPartialsSource},
        {"Body", make<BodyPage>, kWaveSetSource, kPartialsSource},
        {"Sieve", make<SievePage>, "sieve"},
        {"Beeper", make<BeeperPage>, "beeper"},
        {"Morph", make<MorphPage>, "morph"},

        // The rest of a patch
        {"Envelopes", make<EnvelopesPage>},
        {"Voice", make<VoicePage>},
        {"Filter", make<FilterPage>},
        {"Modulation", make<ModulationPage>},
        {"Effects", make<EffectsPage>},

        // Playing
        {"Performance", make<PerformancePage>},
        {"Stage", make<StagePage>},

        // The hardware
        {.title = "Hardware", .make = make<HardwarePage>, .needsDevices = true},

        // Tools
        {"Analyser", make<AnalyserPage>},
    };
}

} // namespace timbrel::editor
