#include "editor/page_list.h"
#include "editor/analyser/analyser_page.h"

#include "editor/body/body_page.h"
#include "editor/envelopes/envelopes_page.h"
#include "editor/hardware/hardware_page.h"
#include "editor/performance/performance_page.h"
#include "editor/sources/beeper_page.h"
#include "editor/sources/morph_page.h"
#include "editor/sources/sieve_page.h"
#include "editor/studio/modulation_page.h"
#include "editor/studio/stage_page.h"
#include "editor/voice/voice_page.h"
#include "editor/waveset/wave_set_page.h"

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
        {"Body", make<BodyPage>, kWaveSetSource},
        {"Sieve", make<SievePage>, "sieve"},
        {"Beeper", make<BeeperPage>, "beeper"},
        {"Morph", make<MorphPage>, "morph"},

        // The rest of a patch
        {"Envelopes", make<EnvelopesPage>},
        {"Voice", make<VoicePage>},
        {"Modulation", make<ModulationPage>},

        // Playing
        {"Performance", make<PerformancePage>},
        {"Stage", make<StagePage>},

        // The hardware
        {"Hardware", make<HardwarePage>},

        // Tools
        {"Analyser", make<AnalyserPage>},
    };
}

} // namespace timbrel::editor
