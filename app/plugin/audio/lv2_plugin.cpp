#include "app/plugin/audio/lv2_plugin.h"

#include <cstdio>
#include <cstring>

namespace timbrel::plugin {

Lv2Plugin::Lv2Plugin(double rateHz, const LV2_URID_Map& map, const LV2_Worker_Schedule* worker,
                     const LV2_Log_Log* log)
    : Instance(rateHz), worker_(worker), log_(log), stateKey_(map.map(map.handle, kStateUri)),
      refusedKey_(map.map(map.handle, kRefusedStateUri)), string_(map.map(map.handle, LV2_ATOM__String)),
      sequence_(map.map(map.handle, LV2_ATOM__Sequence)), object_(map.map(map.handle, LV2_ATOM__Object)),
      stateChanged_(map.map(map.handle, LV2_STATE__StateChanged)),
      logError_(map.map(map.handle, LV2_LOG__Error)), events_(map, synth)
{
    ownWorker_ = std::thread([this] {
        for (int heard = 0; !isEnding_; automation.apply()) {
            wakes_.wait(heard);
            heard = wakes_;
        }
    });
}

Lv2Plugin::~Lv2Plugin()
{
    isEnding_ = true;
    ++wakes_;
    wakes_.notify_one();
    ownWorker_.join();
}

void Lv2Plugin::connect(std::uint32_t port, void* data) noexcept
{
    if (port == kEventsIn)
        eventsIn_ = static_cast<const LV2_Atom_Sequence*>(data);
    else if (port == kEventsOut)
        eventsOut_ = static_cast<LV2_Atom_Sequence*>(data);
    else if (port == kLeftOut)
        left_ = static_cast<float*>(data);
    else if (port == kRightOut)
        right_ = static_cast<float*>(data);
    else if (port == kLatencyOut)
        latency_ = static_cast<float*>(data);
    else if (port - kFirstControl < controls_.size())
        controls_[port - kFirstControl] = static_cast<const float*>(data);
}

void Lv2Plugin::activate()
{
    if (hasRun_)
        instrument.panic();
}

void Lv2Plugin::run(std::uint32_t frames) noexcept
{
    hasRun_ = hasRun_ || frames > 0;
    if (automation.follow(controls_))
        wakeAutomation();
    if (left_ && right_)
        events_.render(eventsIn_, {{left_, frames}, {right_, frames}});
    if (latency_)
        *latency_ = static_cast<float>(synth.latencyFrames());
    tellHost();
}

/// A host that renders to a file does the worker's work at once, so its automation lands on the same block
/// every time.
void Lv2Plugin::wakeAutomation() noexcept
{
    constexpr std::uint32_t kAnything = 0;
    if (worker_ &&
        worker_->schedule_work(worker_->handle, sizeof kAnything, &kAnything) == LV2_WORKER_SUCCESS)
        return;
    ++wakes_;
    wakes_.notify_one();
}

void Lv2Plugin::tellHost() noexcept
{
    if (!eventsOut_)
        return;
    const std::uint32_t capacity = eventsOut_->atom.size;
    *eventsOut_ = {{sizeof(LV2_Atom_Sequence_Body), sequence_}, {}};
    struct Changed {
        LV2_Atom_Event event;
        LV2_Atom_Object_Body body;
    };
    if (capacity >= sizeof(LV2_Atom_Sequence) + sizeof(Changed) && hasUnsavedEdit.exchange(false)) {
        const Changed changed{{{0}, {sizeof(LV2_Atom_Object_Body), object_}}, {0, stateChanged_}};
        std::memcpy(eventsOut_ + 1, &changed, sizeof changed);
        eventsOut_->atom.size += sizeof changed;
    }
}

LV2_State_Status Lv2Plugin::store(LV2_State_Store_Function put, LV2_State_Handle handle)
{
    constexpr std::uint32_t kFlags = LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE;
    const Saved saved = save();
    if (const auto& refused = saved.refused)
        if (const LV2_State_Status status =
                put(handle, saved.project ? refusedKey_ : stateKey_, refused->bytes.data(),
                    refused->bytes.size(), refused->type, kFlags);
            !saved.project)
            return status;
    return put(handle, stateKey_, saved.project->c_str(), saved.project->size() + 1, string_, kFlags);
}

LV2_State_Status Lv2Plugin::retrieve(LV2_State_Retrieve_Function get, LV2_State_Handle handle)
{
    const auto valueOf = [&](LV2_URID key) -> std::optional<StoredValue> {
        std::size_t size = 0;
        std::uint32_t type = 0;
        std::uint32_t flags = 0;
        const void* bytes = get(handle, key, &size, &type, &flags);
        return bytes ? std::optional(StoredValue{{static_cast<const char*>(bytes), size}, type})
                     : std::nullopt;
    };
    std::optional<StoredValue> state = valueOf(stateKey_);
    if (!state)
        return LV2_STATE_SUCCESS; // Such as a preset of the host's that holds only its controls.
    try {
        restore(std::move(*state), valueOf(refusedKey_));
        return LV2_STATE_SUCCESS;
    } catch (const std::exception& error) {
        if (log_)
            log_->printf(log_->handle, logError_, "Timbrel: %s\n", error.what());
        else
            std::fprintf(stderr, "Timbrel: %s\n", error.what());
        return LV2_STATE_ERR_BAD_TYPE;
    }
}

} // namespace timbrel::plugin
