#include "tests/plugin/host.h"

#include "app/plugin/shared/project.h"
#include "engine/realtime/song_player.h"
#include "tests/support/heap_watch.h"

#include <lv2/atom/forge.h>
#include <lv2/midi/midi.h>
#include <lv2/presets/presets.h>
#include <lv2/state/state.h>
#include <lv2/time/time.h>

namespace timbrel::test {
namespace {

using Node = std::unique_ptr<LilvNode, void (*)(LilvNode*)>;

Node nodeOf(LilvWorld* world, const char* uri)
{
    return {lilv_new_uri(world, uri), lilv_node_free};
}

template <typename Interface>
const Interface& interfaceOf(LilvInstance* instance, const char* uri)
{
    return *static_cast<const Interface*>(lilv_instance_get_extension_data(instance, uri));
}

Host& hostOf(void* handle)
{
    return *static_cast<Host*>(handle);
}

} // namespace

Host::Host(double rateHz, bool hasWorker)
    : world_(lilv_world_new()),
      rateHz_(rateHz), mapper_{this, [](void* host, const char* uri) { return hostOf(host).map(uri); }},
      unmapper_{this, [](void* host, LV2_URID id) { return hostOf(host).uris_.at(id - 1).c_str(); }},
      worker_{this, [](void* handle, std::uint32_t size, const void* data) {
                  Host& host = hostOf(handle);
                  host.heapCallsInRun -= heapCallsDuring([&] {
                      interfaceOf<LV2_Worker_Interface>(host.instance_, LV2_WORKER__interface)
                          .work(lilv_instance_get_handle(host.instance_), nullptr, nullptr, size, data);
                  });
                  return LV2_WORKER_SUCCESS;
              }}
{
    lilv_world_load_bundle(
        world_, Node(lilv_new_file_uri(world_, nullptr, TIMBREL_BUNDLE "/"), lilv_node_free).get());
    plugin_ =
        lilv_plugins_get_by_uri(lilv_world_get_all_plugins(world_), nodeOf(world_, plugin::kPluginUri).get());
    const LV2_Feature mapFeature{LV2_URID__map, &mapper_};
    const LV2_Feature workerFeature{LV2_WORKER__schedule, &worker_};
    const LV2_Feature* features[] = {&mapFeature, hasWorker ? &workerFeature : nullptr, nullptr};
    instance_ = plugin_ ? lilv_plugin_instantiate(plugin_, rateHz, features) : nullptr;
    if (!instance_)
        throw std::runtime_error("the plug-in does not load");
    std::vector<float> defaults(lilv_plugin_get_num_ports(plugin_));
    lilv_plugin_get_port_ranges_float(plugin_, nullptr, nullptr, defaults.data());
    for (std::uint32_t port = plugin::kLatencyOut; port < defaults.size(); ++port) {
        const LilvNode* symbol = lilv_port_get_symbol(plugin_, lilv_plugin_get_port_by_index(plugin_, port));
        lilv_instance_connect_port(instance_, port,
                                   &(controls_[lilv_node_as_string(symbol)] = defaults[port]));
    }
    lilv_instance_connect_port(instance_, plugin::kEventsIn, eventsIn_.data());
    lilv_instance_connect_port(instance_, plugin::kEventsOut, eventsOut_.data());
    lilv_instance_activate(instance_);
}

Host::~Host()
{
    lilv_instance_deactivate(instance_);
    lilv_instance_free(instance_);
    lilv_world_free(world_);
}

LV2_URID Host::map(const char* uri)
{
    const auto index = std::ranges::find(uris_, uri) - uris_.begin();
    if (index == std::ssize(uris_))
        uris_.emplace_back(uri);
    return static_cast<LV2_URID>(index + 1);
}

render::Audio Host::play(const Song& song, const std::vector<std::uint32_t>& blockFrames)
{
    const auto total = static_cast<std::size_t>(realtime::frameAt(song.seconds, rateHz_));
    render::Audio audio{std::vector<float>(total), std::vector<float>(total)};
    LV2_Atom_Forge forge;
    lv2_atom_forge_init(&forge, &mapper_);
    auto event = song.events.begin();
    for (std::size_t done = 0, block = 0; done < total; ++block) {
        const std::size_t frames =
            std::min<std::size_t>(blockFrames[block % blockFrames.size()], total - done);
        lv2_atom_forge_set_buffer(&forge, reinterpret_cast<std::uint8_t*>(eventsIn_.data()),
                                  8 * eventsIn_.size());
        LV2_Atom_Forge_Frame sequence;
        lv2_atom_forge_sequence_head(&forge, &sequence, 0);
        const auto offsetOf = [&] {
            return realtime::frameAt(event->seconds, rateHz_) - static_cast<std::int64_t>(done);
        };
        for (; event != song.events.end() && offsetOf() < static_cast<std::int64_t>(frames); ++event) {
            lv2_atom_forge_frame_time(&forge, offsetOf());
            if (const MidiMessage& message = event->message; message.sets(MidiSetting::Tempo)) {
                LV2_Atom_Forge_Frame position;
                lv2_atom_forge_object(&forge, &position, 0, map(LV2_TIME__Position));
                lv2_atom_forge_key(&forge, map(LV2_TIME__beatsPerMinute));
                lv2_atom_forge_float(&forge, message.value);
                lv2_atom_forge_pop(&forge, &position);
            } else {
                lv2_atom_forge_atom(&forge, message.size(), map(LV2_MIDI__MidiEvent));
                lv2_atom_forge_write(&forge, &message, message.size());
            }
        }
        auto& out = reinterpret_cast<LV2_Atom_Sequence&>(eventsOut_[0]);
        out.atom = {static_cast<std::uint32_t>(8 * eventsOut_.size() - sizeof(LV2_Atom)),
                    map(LV2_ATOM__Chunk)};
        lilv_instance_connect_port(instance_, plugin::kLeftOut, &audio.left[done]);
        lilv_instance_connect_port(instance_, plugin::kRightOut, &audio.right[done]);
        const std::size_t heapCalls = heapCallsDuring([&] { lilv_instance_run(instance_, frames); });
        heapCallsInRun += heapCalls;
        wasToldOfChange = wasToldOfChange || out.atom.size > sizeof(LV2_Atom_Sequence_Body);
        done += frames;
    }
    return audio;
}

Host::State Host::save()
{
    std::pair<Host*, State> saving{this, {}};
    const auto put = [](void* handle, std::uint32_t key, const void* value, std::size_t size, std::uint32_t,
                        std::uint32_t) {
        auto& into = *static_cast<std::pair<Host*, State>*>(handle);
        into.second[into.first->uris_.at(key - 1)].assign(static_cast<const char*>(value), size - 1);
        return LV2_STATE_SUCCESS;
    };
    interfaceOf<LV2_State_Interface>(instance_, LV2_STATE__interface)
        .save(lilv_instance_get_handle(instance_), put, &saving, 0, nullptr);
    return saving.second;
}

bool Host::restore(const State& state)
{
    std::pair<Host*, const State*> restoring{this, &state};
    const auto get = [](void* handle, std::uint32_t key, std::size_t* size, std::uint32_t* type,
                        std::uint32_t*) -> const void* {
        const auto& from = *static_cast<std::pair<Host*, const State*>*>(handle);
        const auto found = from.second->find(from.first->uris_.at(key - 1));
        if (found == from.second->end())
            return nullptr;
        *size = found->second.size() + 1;
        *type = from.first->map(LV2_ATOM__String);
        return found->second.c_str();
    };
    return interfaceOf<LV2_State_Interface>(instance_, LV2_STATE__interface)
               .restore(lilv_instance_get_handle(instance_), get, &restoring, 0, nullptr) ==
           LV2_STATE_SUCCESS;
}

void Host::restoreSound(const render::Setup& setup)
{
    if (!restore({{plugin::kStateUri, toJson(plugin::Project{setup}, plugin::FactorySounds::InFull)}}))
        throw std::runtime_error("the state was refused");
}

std::string Host::saveProject()
{
    const auto valueOf = [](const char* symbol, void* host, std::uint32_t* size,
                            std::uint32_t* type) -> const void* {
        *size = sizeof(float);
        *type = hostOf(host).map(LV2_ATOM__Float);
        return &hostOf(host).control(symbol);
    };
    LilvState* state =
        lilv_state_new_from_instance(plugin_, instance_, &mapper_, nullptr, nullptr, nullptr, nullptr,
                                     valueOf, this, LV2_STATE_IS_POD | LV2_STATE_IS_PORTABLE, nullptr);
    const std::unique_ptr<char, void (*)(void*)> turtle(
        lilv_state_to_string(world_, &mapper_, &unmapper_, state, "urn:test:project", nullptr), lilv_free);
    lilv_state_free(state);
    return turtle.get();
}

void Host::apply(LilvState* state)
{
    if (!state)
        throw std::runtime_error("lilv cannot read the state");
    const auto set = [](const char* symbol, void* host, const void* value, std::uint32_t, std::uint32_t) {
        hostOf(host).control(symbol) = *static_cast<const float*>(value);
    };
    lilv_state_restore(state, instance_, set, this, 0, nullptr);
    lilv_state_free(state);
}

void Host::openProject(const std::string& turtle)
{
    apply(lilv_state_new_from_string(world_, &mapper_, turtle.c_str()));
}

std::map<std::string, std::string> Host::presetsByLabel()
{
    std::map<std::string, std::string> uris;
    LilvNodes* presets = lilv_plugin_get_related(plugin_, nodeOf(world_, LV2_PRESETS__Preset).get());
    LILV_FOREACH(nodes, each, presets)
    {
        const LilvNode* preset = lilv_nodes_get(presets, each);
        const Node label(lilv_world_get(world_, preset, nodeOf(world_, LILV_NS_RDFS "label").get(), nullptr),
                         lilv_node_free);
        uris[lilv_node_as_string(label.get())] = lilv_node_as_uri(preset);
    }
    lilv_nodes_free(presets);
    return uris;
}

void Host::choosePreset(const std::string& uri)
{
    const Node preset = nodeOf(world_, uri.c_str());
    lilv_world_load_resource(world_, preset.get());
    apply(lilv_state_new_from_world(world_, &mapper_, preset.get()));
}

float& Host::control(const std::string& symbol)
{
    return controls_.at(symbol);
}

plugin::EditorSocket& Host::editorSocket()
{
    return *static_cast<plugin::EditorSocket*>(lilv_instance_get_handle(instance_));
}

} // namespace timbrel::test
