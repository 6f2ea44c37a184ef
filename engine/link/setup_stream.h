#pragma once

#include "engine/module/module.h"

#include <string>
#include <vector>

namespace timbrel::link {

/// Not for the audio thread. Feeds a whole USB byte stream to the module, as `--setup` does, and returns
/// warnings about the frames that it ignored. Throws Error, naming `name`, if the stream stops inside a
/// frame, holds one that would derail the hardware's parser, or holds no frame at all.
std::vector<std::string> feedSetupStream(std::span<const std::uint8_t> bytes, const std::string& name,
                                         module::Module& module);

} // namespace timbrel::link
