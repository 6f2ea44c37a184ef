#pragma once

#include "engine/studio/prepared_sound.h"

namespace timbrel::studio {

/// Which performance and patch of a sound are in force. Banks and programs work as on the module.
class Programs {
public:
    enum class Change : std::uint8_t { None, Performance, Patch };

    /// An edit of the same PatchSet keeps what MIDI has selected.
    void load(const PreparedSound& sound);

    void control(int controller, int value);
    Change program(int number);

    const PreparedSound* sound() const { return sound_; }
    PreparedSound::Layout layout() const;

private:
    const PreparedSound* sound_ = nullptr;
    int performance_ = 0;
    std::optional<int> patch_; ///< The slot that replaces the patch of every part.
    int bankMsb_ = 0;
    int bankLsb_ = 0;
};

} // namespace timbrel::studio
