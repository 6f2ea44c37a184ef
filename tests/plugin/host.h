#pragma once

#include "app/plugin/shared/editor_socket.h"
#include "engine/render/render.h"

#include <lilv/lilv.h>
#include <lv2/worker/worker.h>

#include <deque>
#include <map>

namespace timbrel::test {

/// A small LV2 host with one instance of Timbrel. Its worker runs at once, as when a host renders to a file.
class Host {
public:
    explicit Host(double rateHz = 48000, bool hasWorker = true);
    ~Host();
    Host(const Host&) = delete;
    Host& operator=(const Host&) = delete;

    /// Goes through `blockFrames` again and again. The song's tempo goes as the host's.
    render::Audio play(const Song& song, const std::vector<std::uint32_t>& blockFrames = {256});

    /// The plug-in's own state, by key.
    using State = std::map<std::string, std::string>;
    State save();
    bool restore(const State& state);
    void restoreSound(const render::Setup& setup);

    /// State and controls as Turtle, as lilv puts them in a project.
    std::string saveProject();
    void openProject(const std::string& turtle);

    std::map<std::string, std::string> presetsByLabel();
    void choosePreset(const std::string& uri);

    float& control(const std::string& symbol);
    plugin::EditorSocket& editorSocket();

    std::size_t heapCallsInRun = 0;
    bool wasToldOfChange = false;

private:
    LV2_URID map(const char* uri);
    void apply(LilvState* state);

    LilvWorld* world_;
    const LilvPlugin* plugin_ = nullptr;
    LilvInstance* instance_ = nullptr;
    double rateHz_;
    std::deque<std::string> uris_;
    LV2_URID_Map mapper_;
    LV2_URID_Unmap unmapper_;
    LV2_Worker_Schedule worker_;
    std::map<std::string, float> controls_;
    std::vector<std::uint64_t> eventsIn_ = std::vector<std::uint64_t>(1 << 16);
    std::vector<std::uint64_t> eventsOut_ = std::vector<std::uint64_t>(64);
};

} // namespace timbrel::test
