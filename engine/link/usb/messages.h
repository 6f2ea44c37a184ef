#pragma once

#include "engine/link/usb/protocol.h"

#include <span>

namespace timbrel::link {

/// The 166 messages of a patch, in the standard order.
std::vector<Message> patchMessages(const module::PatchWords& patch);

Message stopMessage();
Message startMessage();
Message saveMessage(int slot);
Message performanceMessage(int index, const module::PerformanceBytes& performance);
Message banksMessage(const module::Banks& banks);
Message commitMessage();
Message selectMessage(int performance);
Message midiMessage(Bytes midi);

/// The messages as frames, one after the other.
Bytes framesOf(std::span<const Message> messages);
Bytes frameOf(const Message& message);

} // namespace timbrel::link
