#pragma once

#include "app/devices/audio_stream.h"

#include <span>

/// What stands behind listAudioOutputs() and openAudioStream(). The two sound servers are spoken to through
/// their own libraries: RtAudio does not tell where they send the sound, how late, or when it runs dry.
namespace timbrel::app {

std::vector<std::string> jackOutputs();
std::unique_ptr<AudioStream> openJackStream(const editor::DeviceChoice& choice, AudioCallback callback);

std::vector<std::string> pulseOutputs();
std::unique_ptr<AudioStream> openPulseStream(const editor::DeviceChoice& choice, AudioCallback callback);

bool rtAudioHas(const std::string& api);
std::vector<std::string> rtAudioOutputs(const std::string& api);
std::unique_ptr<AudioStream> openRtAudioStream(const editor::DeviceChoice& choice, AudioCallback callback);

/// The place of this very name, or else of the first that contains it. Throws Error if there is none.
std::size_t findOutput(std::span<const std::string> names, const std::string& wanted);

/// Throws Error for a rate that the engines cannot play at.
int checkedRateHz(unsigned rateHz);

} // namespace timbrel::app
