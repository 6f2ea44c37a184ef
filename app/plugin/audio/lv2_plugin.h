#pragma once

#include "app/plugin/audio/host_events.h"
#include "app/plugin/audio/instance.h"

#include <lv2/log/log.h>
#include <lv2/state/state.h>
#include <lv2/worker/worker.h>

namespace timbrel::plugin {

/// An Instance behind LV2's calls, each on the thread that LV2 says.
class Lv2Plugin final : public Instance {
public:
    /// `worker` and `log` may be null.
    Lv2Plugin(double rateHz, const LV2_URID_Map& map, const LV2_Worker_Schedule* worker,
              const LV2_Log_Log* log);
    ~Lv2Plugin();

    void connect(std::uint32_t port, void* data) noexcept;
    void activate();
    void run(std::uint32_t frames) noexcept;

    LV2_State_Status store(LV2_State_Store_Function put, LV2_State_Handle handle);
    LV2_State_Status retrieve(LV2_State_Retrieve_Function get, LV2_State_Handle handle);

private:
    void wakeAutomation() noexcept;
    void tellHost() noexcept;

    const LV2_Worker_Schedule* worker_;
    const LV2_Log_Log* log_;
    LV2_URID stateKey_;
    LV2_URID refusedKey_;
    LV2_URID string_;
    LV2_URID sequence_;
    LV2_URID object_;
    LV2_URID stateChanged_;
    LV2_URID logError_;
    HostEvents events_;
    bool hasRun_ = false;

    const LV2_Atom_Sequence* eventsIn_ = nullptr;
    LV2_Atom_Sequence* eventsOut_ = nullptr;
    float* left_ = nullptr;
    float* right_ = nullptr;
    float* latency_ = nullptr;
    PerHostControl<const float*> controls_{};

    // For a host that has no worker, or no room in its queue.
    std::atomic<int> wakes_ = 0;
    std::atomic<bool> isEnding_ = false;
    std::thread ownWorker_;
};

} // namespace timbrel::plugin
