#pragma once

#include "app/commands/sound_options.h"
#include "editor/ports/device_host.h"
#include "engine/link/transfer.h"

/// One function for each command. It returns the exit code, or throws Error or UsageError.
namespace timbrel::app {

/// Options that contradict each other, where the parser cannot tell.
class UsageError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// What the command line says about devices. The rest is remembered or automatic.
struct DeviceOptions {
    std::optional<std::string> audioApi;
    std::optional<std::string> audioDevice;
    std::optional<std::string> midiInput;
    std::optional<int> bufferFrames;
    std::optional<int> rateHz;
};

struct WindowOptions {
    std::string library;
    DeviceOptions devices;
    bool fromDesktop = false;  ///< Nobody reads standard error.
    unsigned pluginWindow = 0; ///< The X11 window to be the plug-in's editor in.
};
int runWindow(const WindowOptions& options);

struct PlayOptions {
    SoundOptions sound;
    DeviceOptions devices;
    bool ignoresProgramChanges = false;
};
int runPlay(const PlayOptions& options);

struct RenderOptions {
    std::string song;
    std::string output;
    SoundOptions sound;
    std::optional<int> rateHz;
    std::optional<double> tailSeconds;
    std::optional<files::SampleFormat> samples;
    bool native = false;
};
int runRender(const RenderOptions& options);

struct ListOptions {
    std::string library;
    bool json = false;
};
int runList(const ListOptions& options);

struct CheckOptions {
    std::string library;
};
int runCheck(const CheckOptions& options);

struct ConvertOptions {
    std::vector<std::string> inputs;
    std::vector<std::string> patches; ///< Empty for everything.
    std::string output;
};
int runConvert(const ConvertOptions& options);

struct ExportOptions {
    std::string library;
    std::optional<std::string> patch;
    std::optional<std::string> patchSet;
    std::optional<std::string> output;
    std::optional<std::string> port;
    bool yes = false;
    double frameWaitMs = link::Pacing().frame.count();
    double saveWaitMs = link::Pacing().save.count();
    double commitWaitMs = link::Pacing().commit.count();
    double waitScale = 1;
};
int runExport(const ExportOptions& options);

struct AnalyseOptions {
    std::vector<std::string> recordings;
    std::string output;
    std::string name;
    std::optional<std::string> note;
    std::string source = "waveset";
    std::vector<std::string> keysOf;       ///< Each is FILE=KEY, or FILE@SECONDS=KEY.
    std::vector<std::string> velocitiesOf; ///< In the same form.
    bool kit = false;
    std::optional<int> partials;
    std::optional<int> frames;
};
int runAnalyse(const AnalyseOptions& options);

int runDevices();

} // namespace timbrel::app
