// The C functions that a host calls. No exception may pass them.

#include "app/plugin/audio/lv2_plugin.h"

#include <lv2/core/lv2_util.h>

#include <cstdio>

namespace timbrel::plugin {
namespace {

// The handle is an EditorSocket, since that is all that the UI library knows.
Lv2Plugin& pluginOf(LV2_Handle handle)
{
    return static_cast<Lv2Plugin&>(*static_cast<EditorSocket*>(handle));
}

template <typename Result, typename Action>
Result orElse(Result failure, const Action& action) noexcept
{
    try {
        return action();
    } catch (const std::exception& error) {
        std::fprintf(stderr, "Timbrel: %s\n", error.what());
        return failure;
    }
}

LV2_Handle instantiate(const LV2_Descriptor* /*descriptor*/, double rateHz, const char* /*bundle*/,
                       const LV2_Feature* const* features)
{
    return orElse<LV2_Handle>(nullptr, [&] {
        const auto* map = static_cast<const LV2_URID_Map*>(lv2_features_data(features, LV2_URID__map));
        if (!map)
            throw std::runtime_error("the host offers no " LV2_URID__map);
        if (!(rateHz >= 8000 && rateHz <= 768000))
            throw std::runtime_error("the sample rate must lie from 8 to 768 kHz");
        EditorSocket* plugin = new Lv2Plugin(
            rateHz, *map,
            static_cast<const LV2_Worker_Schedule*>(lv2_features_data(features, LV2_WORKER__schedule)),
            static_cast<const LV2_Log_Log*>(lv2_features_data(features, LV2_LOG__log)));
        return plugin;
    });
}

constexpr LV2_State_Interface kState{
    [](LV2_Handle plugin, LV2_State_Store_Function put, LV2_State_Handle handle, std::uint32_t,
       const LV2_Feature* const*) {
        return orElse(LV2_STATE_ERR_UNKNOWN, [&] { return pluginOf(plugin).store(put, handle); });
    },
    [](LV2_Handle plugin, LV2_State_Retrieve_Function get, LV2_State_Handle handle, std::uint32_t,
       const LV2_Feature* const*) {
        return orElse(LV2_STATE_ERR_UNKNOWN, [&] { return pluginOf(plugin).retrieve(get, handle); });
    }};

constexpr LV2_Worker_Interface kWorker{
    [](LV2_Handle plugin, LV2_Worker_Respond_Function, LV2_Worker_Respond_Handle, std::uint32_t,
       const void*) {
        return orElse(LV2_WORKER_ERR_UNKNOWN, [&] {
            pluginOf(plugin).automation.apply();
            return LV2_WORKER_SUCCESS;
        });
    },
    [](LV2_Handle, std::uint32_t, const void*) { return LV2_WORKER_SUCCESS; }, nullptr};

const void* extensionData(const char* uri)
{
    if (std::string_view(uri) == LV2_STATE__interface)
        return &kState;
    return std::string_view(uri) == LV2_WORKER__interface ? &kWorker : nullptr;
}

constexpr LV2_Descriptor kDescriptor{
    .URI = kPluginUri,
    .instantiate = instantiate,
    .connect_port = [](LV2_Handle plugin, std::uint32_t port,
                       void* data) { pluginOf(plugin).connect(port, data); },
    .activate = [](LV2_Handle plugin) { pluginOf(plugin).activate(); },
    .run = [](LV2_Handle plugin, std::uint32_t frames) { pluginOf(plugin).run(frames); },
    .deactivate = nullptr,
    .cleanup = [](LV2_Handle plugin) { delete &pluginOf(plugin); },
    .extension_data = extensionData};

} // namespace
} // namespace timbrel::plugin

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(std::uint32_t index)
{
    return index == 0 ? &timbrel::plugin::kDescriptor : nullptr;
}
