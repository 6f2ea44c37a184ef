#include "engine/link/transfer.h"

#include "engine/link/module_image.h"
#include "engine/link/usb/messages.h"
#include "engine/model/error.h"

#include <algorithm>

namespace timbrel::link {
namespace {

void appendPatch(Transfer& transfer, const module::PatchWords& patch, const Pacing& pacing)
{
    for (const Message& message : patchMessages(patch))
        transfer.push_back({frameOf(message), pacing.frame});
}

} // namespace

Pacing Pacing::scaled(double factor) const
{
    Pacing pacing = *this;
    for (Milliseconds* wait :
         {&pacing.frame, &pacing.save, &pacing.commit, &pacing.slotRead, &pacing.edit, &pacing.startUp})
        *wait *= factor;
    return pacing;
}

Transfer sendPatch(const module::PatchWords& patch, const Pacing& pacing)
{
    Transfer transfer{{frameOf(stopMessage()), pacing.frame}};
    appendPatch(transfer, patch, pacing);
    transfer.push_back({frameOf(startMessage()), pacing.frame});
    return transfer;
}

Transfer storeAll(const module::Storage& storage, const Pacing& pacing)
{
    Transfer transfer{{frameOf(stopMessage()), pacing.frame}};
    for (int slot = 0; slot < module::kSlots; ++slot) {
        appendPatch(transfer, storage.patches[slot], pacing);
        transfer.push_back({frameOf(saveMessage(slot)), pacing.save});
    }
    transfer.push_back({frameOf(startMessage()), pacing.frame});
    for (int i = 0; i < module::kPerformances; ++i)
        transfer.push_back({frameOf(performanceMessage(i, storage.performances[i])), pacing.frame});
    transfer.push_back({frameOf(banksMessage(storage.banks)), pacing.frame});
    // On a module that has never been written, the first Commit gives every voice to channel 1.
    transfer.insert(transfer.end(), 2, {frameOf(commitMessage()), pacing.commit});
    return transfer;
}

Bytes editBytes(const Message& message)
{
    // A waveform's words are all below 256, so play mode lets them through.
    if (message.type == MessageType::Waveform)
        return frameOf(message);
    return framesOf(std::array{stopMessage(), message, startMessage()});
}

std::vector<std::string> reasonsToRefuse(const Sound& sound)
{
    std::vector<std::string> reasons = reasonsForStudio(sound);
    if (sound.instruments.empty())
        reasons.emplace_back("it has no patches, and would leave the module silent");
    return reasons;
}

Transfer transferOf(const Sound& sound, const Pacing& pacing)
{
    if (const std::vector<std::string> reasons = reasonsToRefuse(sound); !reasons.empty()) {
        std::string text = sound.isSinglePatch()
                               ? "The module cannot play this patch, so nothing was sent or written:"
                               : "The module cannot hold this PatchSet, so nothing was sent or written:";
        for (const std::string& reason : reasons)
            text += "\n  - " + reason;
        if (!std::ranges::all_of(sound.instruments, &Patch::usesWaveSet, &Instrument::patch))
            text += "\nConvert to WaveSet, in the editor, makes a version of such a patch for the module.";
        throw Error(text);
    }
    const ModuleImage image = imageOf(sound);
    return sound.isSinglePatch() ? sendPatch(image.storage.patches[0], pacing)
                                 : storeAll(image.storage, pacing);
}

Bytes bytesOf(const Transfer& transfer)
{
    Bytes bytes;
    for (const Step& step : transfer)
        bytes.insert(bytes.end(), step.bytes.begin(), step.bytes.end());
    return bytes;
}

} // namespace timbrel::link
