#include "editor/session/preferences.h"

#include "engine/files/rom/rom_file.h"

#include <QCoreApplication>
#include <QSettings>

namespace timbrel::editor {

std::unique_ptr<QSettings> openSettings(const std::filesystem::path& path)
{
    auto settings = std::make_unique<QSettings>(pathToQt(path), QSettings::IniFormat);
    settings->allKeys(); // Qt parses a file only as far as it is asked.
    if (settings->status() == QSettings::FormatError) {
        settings.reset();
        std::error_code ignored;
        std::filesystem::rename(path, std::filesystem::path(path) += ".damaged", ignored);
        settings = std::make_unique<QSettings>(pathToQt(path), QSettings::IniFormat);
    }
    if (settings->value("version").toInt() < kSettingsVersion)
        settings->setValue("version", kSettingsVersion);
    return settings;
}

Preferences::Preferences(Context& context, DeviceHost& host, const DeviceOverrides& overrides)
    : context_(context), host_(host), devices_(overrides.over(rememberedDevices()))
{
    if (context.synth.isHosted())
        return;
    const int channel = wholeNumber("input/channel", 0, 0, kMidiChannelCount);
    input_ = {channel > 0 ? std::optional(channel - 1) : std::nullopt,
              wholeNumber("input/transpose", 0, -48, 48), wholeNumber("input/programChanges", 1, 0, 1) == 1};
    context.synth.setInputFilter(input_);
    if (const QString rom = context.settings.value("module/rom").toString(); !rom.isEmpty())
        context.attempt([&] { setRom(toPath(rom)); });
    restorePlayer();
    host.open(devices_);

    // Qt writes the file after every change, so a dragged knob is remembered once it rests.
    rememberSoon_.setSingleShot(true);
    rememberSoon_.setInterval(500);
    connect(&rememberSoon_, &QTimer::timeout, this, &Preferences::rememberPlayer);
    connect(qApp, &QCoreApplication::aboutToQuit, this, &Preferences::rememberPlayer);
    connect(&context.document, &Document::changed, &rememberSoon_, qOverload<>(&QTimer::start));
}

int Preferences::wholeNumber(const char* key, int fallback, int low, int high) const
{
    bool isNumber = false;
    const int value = context_.settings.value(key).toInt(&isNumber);
    return isNumber && value >= low && value <= high ? value : fallback;
}

DeviceChoice Preferences::rememberedDevices() const
{
    const auto text = [this](const char* key) {
        return context_.settings.value(key).toString().toStdString();
    };
    return {.audioApi = text("devices/audioApi"),
            .audioDevice = text("devices/audioDevice"),
            .midiInput = text("devices/midiInput"),
            .bufferFrames = wholeNumber("devices/bufferFrames", DeviceChoice{}.bufferFrames, 16, 8192),
            .rateHz = wholeNumber("devices/rateHz", 0, kLowestRateHz, kHighestRateHz)};
}

void Preferences::changeDevices(const std::function<void(DeviceChoice&)>& change)
{
    DeviceChoice remembered = rememberedDevices();
    change(remembered);
    change(devices_);
    QSettings& settings = context_.settings;
    settings.setValue("devices/audioApi", toQt(remembered.audioApi));
    settings.setValue("devices/audioDevice", toQt(remembered.audioDevice));
    settings.setValue("devices/midiInput", toQt(remembered.midiInput));
    settings.setValue("devices/bufferFrames", remembered.bufferFrames);
    settings.setValue("devices/rateHz", remembered.rateHz);
    host_.open(devices_);
}

void Preferences::setInput(const realtime::InputFilter& input)
{
    input_ = input;
    context_.synth.setInputFilter(input);
    context_.settings.setValue("input/channel", input.channel.value_or(-1) + 1);
    context_.settings.setValue("input/transpose", input.transpose);
    context_.settings.setValue("input/programChanges", input.programChanges ? 1 : 0);
}

void Preferences::setRom(const std::filesystem::path& path)
{
    rom_ = path.empty() ? nullptr : files::loadRom(path);
    romPath_ = path;
    context_.synth.setRom(rom_);
    context_.settings.setValue("module/rom", pathToQt(path));
}

void Preferences::restorePlayer()
{
    for (const Parameter<Stage>& parameter : parametersOf<Stage>()) {
        bool isNumber = false;
        const double value = context_.settings.value("stage/" + toQt(parameter.spec.key)).toDouble(&isNumber);
        if (isNumber && !parameter.spec.faultOf(value))
            parameter.set(rememberedStage_, value);
    }
    if (context_.settings.value("engine").toString() == "module")
        rememberedEngine_ = EngineKind::Module;
    context_.document.setStage(rememberedStage_);
    context_.document.setWantedEngine(rememberedEngine_);
}

void Preferences::rememberPlayer()
{
    const Document& document = context_.document;
    if (std::exchange(rememberedStage_, document.stage()) != document.stage())
        for (const Parameter<Stage>& parameter : parametersOf<Stage>())
            context_.settings.setValue("stage/" + toQt(parameter.spec.key), parameter.get(document.stage()));
    if (std::exchange(rememberedEngine_, document.wantedEngine()) != document.wantedEngine())
        context_.settings.setValue("engine", rememberedEngine_ == EngineKind::Studio ? "studio" : "module");
}

} // namespace timbrel::editor
