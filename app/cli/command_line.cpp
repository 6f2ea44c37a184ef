#include "app/cli/command_line.h"

#include "app/cli/shared_options.h"
#include "app/commands/terminal.h"
#include "engine/realtime/vector_limit.h"

#include <fmt/format.h>

namespace timbrel::app {
namespace {

constexpr int kExitFailure = 1;
constexpr int kExitUsage = 2;

/// Each command keeps its options alive in the callback that runs it.
class CommandLine {
public:
    CommandLine()
    {
        app_.set_version_flag("--version", "Timbrel " TIMBREL_VERSION);
        app_.require_subcommand(0, 1);
        app_.footer(
            "With no command, Timbrel opens its editor. `timbrel COMMAND --help` lists a command's options.");
        addEditor();
        addPlay();
        addRender();
        addLibraryCommands();
        addExport();
        addAnalyse();
        app_.add_subcommand("devices", "List audio outputs, MIDI inputs, gamepads and modules")
            ->callback([this] { exitCode_ = runDevices(); });
    }

    int run(int argc, char** argv)
    {
        try {
            app_.parse(argc, argv);
            return exitCode_;
        } catch (const CLI::Success& request) {
            return app_.exit(request);
        } catch (const CLI::ExtrasError& error) {
            std::error_code ignored;
            const std::vector<std::string>& first = app_.get_option("LIBRARY")->results();
            const bool isMistyped = !first.empty() && !std::filesystem::exists(first[0], ignored);
            return refuse(isMistyped ? fmt::format("`{}` is neither a command nor a library", first[0])
                                     : error.what());
        } catch (const CLI::ParseError& error) {
            return refuse(error.what());
        } catch (const UsageError& error) {
            return refuse(error.what());
        }
    }

private:
    template <typename Options>
    std::pair<CLI::App&, Options&> add(const std::string& name, const std::string& help,
                                       int (*command)(const Options&))
    {
        const auto options = std::make_shared<Options>();
        CLI::App* subcommand = app_.add_subcommand(name, help);
        subcommand->callback([this, options, command] { exitCode_ = command(*options); });
        subcommand->preparse_callback([this, name](std::size_t) { refuseEditorOptions(name); });
        return {*subcommand, *options};
    }

    void refuseEditorOptions(const std::string& command) const
    {
        for (const CLI::Option* option : app_.get_options())
            if (option->count() > 0 && option != app_.get_help_ptr())
                throw UsageError(
                    fmt::format("the command `{}` must come before {}", command, option->get_name()));
    }

    void addEditor()
    {
        app_.add_option("LIBRARY", editor_.library, "A JSON or .spectral library to open")->type_name("");
        addDeviceOptions(app_, editor_.devices);
        app_.add_flag("--from-desktop", editor_.fromDesktop,
                      "Also show in a window why the editor cannot start");
        app_.add_option("--plugin-window", editor_.pluginWindow)->group(""); // Only the plug-in passes it.
        app_.callback([this] {
            if (app_.get_subcommands().empty())
                exitCode_ = runWindow(editor_);
        });
    }

    void addPlay()
    {
        const auto [command, options] = add("play", "Play live without a window, until interrupted", runPlay);
        addSoundOptions(command, options.sound);
        command.add_flag("--no-program-change", options.ignoresProgramChanges, "Ignore MIDI program changes");
        addDeviceOptions(command, options.devices);
    }

    void addRender()
    {
        using files::SampleFormat;
        const auto [command, options] = add("render", "Render a MIDI file to WAV or FLAC", runRender);
        command.add_option("SONG", options.song, "A MIDI file")->type_name("")->required();
        command.add_option("-o,--output", options.output, "A .wav or .flac file")
            ->type_name("OUT")
            ->required();
        addSoundOptions(command, options.sound);
        command.add_option("--rate", options.rateHz, "48000 by default")
            ->type_name("HZ")
            ->check(numberWithin(kLowestRateHz, kHighestRateHz, "Hz"));
        command.add_option("--tail", options.tailSeconds, "By default until the sound has died, 30 at most")
            ->type_name("SECONDS")
            ->check(numberWithin(0, 21600, "seconds"));
        addWordOption(command, "--format", options.samples,
                      std::map<std::string, SampleFormat>{{"s16", SampleFormat::Int16},
                                                          {"s24", SampleFormat::Int24},
                                                          {"f32", SampleFormat::Float32}},
                      "s24 by default");
        command.add_flag("--native", options.native,
                         "The module's exact frames: s16 at 41667 Hz, still pre-emphasised");
    }

    static void addLibrary(CLI::App& command, std::string& library,
                           const std::string& byDefault = "the factory's sounds and yours")
    {
        command.add_option("LIBRARY,--library", library, "JSON or .spectral; by default " + byDefault)
            ->type_name("FILE");
    }

    void addLibraryCommands()
    {
        const auto [list, listOptions] = add("list", "List a library's patches and PatchSets", runList);
        addLibrary(list, listOptions.library);
        list.add_flag("--json", listOptions.json, "As JSON");

        const auto [check, checkOptions] =
            add("check", "Report a library's errors and hardware warnings", runCheck);
        addLibrary(check, checkOptions.library, "the factory library");

        const auto [convert, convertOptions] =
            add("convert", "Merge libraries, take patches out of them, or import .spectral", runConvert);
        convert
            .add_option("IN", convertOptions.inputs,
                        "JSON or .spectral libraries; with --patch, yours if none")
            ->type_name("");
        convert
            .add_option("--patch", convertOptions.patches,
                        "Keep only this patch and what it needs; may be repeated")
            ->type_name("NAME")
            ->allow_extra_args(false);
        convert.add_option("-o,--output", convertOptions.output, "The library to write")
            ->type_name("OUT.json")
            ->required();
    }

    void addExport()
    {
        const auto [command, options] =
            add("export", "Send a patch or a PatchSet to the module, or to a file", runExport);
        addLibrary(command, options.library);
        command.add_option("--patch", options.patch, "Send one patch, which is not stored")
            ->type_name("PATCH");
        command
            .add_option("--patchset", options.patchSet,
                        "Store a PatchSet in place of all that the module holds")
            ->type_name("SET");
        command.add_option("-o,--output", options.output, "Write the bytes to a file")->type_name("FILE.usb");
        command.add_option("--port", options.port, "The module's serial port, or auto")->type_name("DEVICE");
        command.add_flag("-y,--yes", options.yes, "Store without asking");
        for (const auto& [name, waitMs, after] :
             {std::tuple("--frame-wait", &options.frameWaitMs, "each frame"),
              std::tuple("--save-wait", &options.saveWaitMs, "saving a slot"),
              std::tuple("--commit-wait", &options.commitWaitMs, "each commit")})
            command.add_option(name, *waitMs, fmt::format("After {}; {} by default", after, *waitMs))
                ->type_name("MS")
                ->check(numberWithin(0, 60000, "ms"));
        command.add_option("--wait-scale", options.waitScale, "Multiplies every wait")
            ->type_name("FACTOR")
            ->check(numberWithin(0, 100, "times"));
    }

    void addAnalyse()
    {
        const auto [command, options] = add("analyse", "Make a patch from recorded notes", runAnalyse);
        command.alias("analyze");
        command
            .add_option("RECORDING", options.recordings,
                        "WAV, FLAC, AIFF, Ogg or MP3 files, or folders of them")
            ->type_name("")
            ->required();
        command.add_option("-o,--output", options.output, "The library to write")
            ->type_name("OUT.json")
            ->required();
        command.add_option("--name", options.name, "The patch's name; by default the first file's")
            ->type_name("NAME");
        command
            .add_option("--note", options.note,
                        "The key that was played, such as 60 or C4; by default it is found")
            ->type_name("KEY");
        command
            .add_option(
                "--source", options.source,
                "partials is closest to the recording; waveset, the default, also plays on the module")
            ->type_name("partials|waveset")
            ->check(CLI::IsMember({"partials", "waveset"}).description(""));
        command.add_option("--key-of", options.keysOf, "The key of one recording, as in low.wav=C2")
            ->type_name("FILE=KEY")
            ->allow_extra_args(false);
        command.add_option("--velocity-of", options.velocitiesOf, "The velocity layer of one recording")
            ->type_name("FILE=1..127")
            ->allow_extra_args(false);
        command.add_flag("--kit", options.kit, "With partials: a fixed sound on each key");
        command.add_option("--partials", options.partials, "With partials: the most that a note may have")
            ->type_name("1..512")
            ->check(CLI::Range(1, 512).description(""));
        command.add_option("--frames", options.frames, "With partials: the most frames that a note may have")
            ->type_name("2..64")
            ->check(CLI::Range(2, 64).description(""));
    }

    int refuse(std::string_view why) const
    {
        const std::vector<CLI::App*> chosen = app_.get_subcommands();
        printError(why);
        printNote(
            fmt::format("Try `timbrel {}--help`.", chosen.empty() ? "" : chosen.front()->get_name() + " "));
        return kExitUsage;
    }

    CLI::App app_{"Timbrel: an additive MIDI synthesizer and an editor for the Spectral Sound Module.",
                  "timbrel"};
    WindowOptions editor_;
    int exitCode_ = 0;
};

} // namespace

int runCommandLine(int argc, char** argv)
{
    prepareSignals();
    try {
        if (const char* limit = std::getenv("TIMBREL_VECTOR_LIMIT"))
            realtime::limitVectorTarget(limit);
        const int exitCode = CommandLine().run(argc, argv);
        finishOutput();
        return exitCode;
    } catch (const std::bad_alloc&) {
        printError("out of memory");
    } catch (const std::exception& error) {
        printError(error.what());
    }
    return kExitFailure;
}

} // namespace timbrel::app
