#pragma once

#include "editor/page/context.h"
#include "editor/session/device_overrides.h"

#include <filesystem>

namespace timbrel::editor {

inline constexpr int kSettingsVersion = 1;

/// Opens the settings file. One that cannot be read is set aside, and the defaults apply.
std::unique_ptr<QSettings> openSettings(const std::filesystem::path& path);

/// How the instrument is connected: devices, MIDI input and ROM. It applies and remembers them, and
/// remembers the document's Stage and engine too. A remembered value that makes no sense is ignored.
class Preferences : public QObject {
public:
    Preferences(Context& context, DeviceHost& host, const DeviceOverrides& overrides);

    DeviceHost& host() const { return host_; }
    const DeviceChoice& devices() const { return devices_; }
    /// Remembers only what `change` touches, so that the command line's choices do not stick.
    void changeDevices(const std::function<void(DeviceChoice&)>& change);

    const realtime::InputFilter& input() const { return input_; }
    void setInput(const realtime::InputFilter& input);

    const std::filesystem::path& romPath() const { return romPath_; }
    const std::shared_ptr<const module::Rom>& rom() const { return rom_; }
    /// Empty is the built-in one. Throws Error, and then nothing changes.
    void setRom(const std::filesystem::path& path);

private:
    int wholeNumber(const char* key, int fallback, int low, int high) const;
    DeviceChoice rememberedDevices() const;
    void restorePlayer();
    void rememberPlayer();

    Context& context_;
    DeviceHost& host_;
    DeviceChoice devices_;
    realtime::InputFilter input_;
    std::filesystem::path romPath_;
    std::shared_ptr<const module::Rom> rom_;
    Stage rememberedStage_;
    EngineKind rememberedEngine_ = EngineKind::Studio;
    QTimer rememberSoon_;
};

} // namespace timbrel::editor
