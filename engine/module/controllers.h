#pragma once

#include "engine/module/words.h"

#include <bitset>

namespace timbrel::module {

/// The controllers of one MIDI channel. The master remembers them as they come and hands them to the
/// processors once in every slow tick. F1: no other channel hears them.
class Controllers {
public:
    using Changes = std::bitset<kVelocity>; ///< By source.

    /// K3: the master starts out remembering a bend of 0, so a first bend that is fully down is lost.
    void remember(SourceWord source, int twelveBits)
    {
        changed_[source] = changed_[source] || remembered_[source] != twelveBits;
        remembered_[source] = twelveBits;
    }

    Changes deliver()
    {
        const Changes delivered = changed_;
        for (int source = kBend; source < kVelocity; ++source)
            if (delivered[source])
                delivered_[source] = 16 * remembered_[source];
        changed_.reset();
        return delivered;
    }

    /// `source` is kBend..kPedal.
    int operator[](int source) const { return delivered_[source]; }

private:
    std::array<int, kVelocity> remembered_{};
    std::array<int, kVelocity> delivered_{0, 32768};
    Changes changed_;
};

} // namespace timbrel::module
