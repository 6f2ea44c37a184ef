#pragma once

#include "engine/module/rom.h"
#include "engine/module/words.h"

namespace timbrel::module {

/// The transient or plucked string that a tone crossfades to: docs/module/sound.md, section 12.3.
class ExtraSource {
public:
    /// A transient stops or restarts with every section, while a string rings through.
    void enterSection(const PatchWords& patch, int section, int note);

    /// Does nothing unless the patch is a string and the note high enough (K17).
    void pluck(const PatchWords& patch, const Rom& rom, int note);

    void stop() { on_ = false; }

    /// Crossfades `samples` towards the source.
    void mixInto(std::span<int> samples, const PatchWords& patch, const Rom& rom, int section, int mix);

private:
    void mixString(std::span<int> samples, int mix);
    void mixTransient(std::span<int> samples, const Rom& rom, bool loops, int mix);

    bool on_ = false;
    int clip_ = 0; ///< 0 is none.
    std::size_t clipPosition_ = 0;

    std::array<SignedWord, Rom::kExcitationWords> string_{};
    int stringSize_ = 0;
    int stringPosition_ = 0;
    int stringLoss_ = 0;
};

} // namespace timbrel::module
