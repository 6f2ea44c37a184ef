#pragma once

#include "engine/module/words.h"

#include <bitset>
#include <optional>

namespace timbrel::module {

inline constexpr int kVoices = kProcessors * kTones;

/// The master's view of who plays what: docs/module/sound.md, sections 5.1 and 5.2. Voices count by
/// processor and then by tone. It never learns whether a tone still sounds.
class Allocator {
public:
    using Voices = std::bitset<kVoices>;

    struct Allocation {
        int voice = 0;
        int previousNote = 0;
        bool overlaps = false;
    };

    /// Forgets everything, and gives each processor's voices to a channel.
    explicit Allocator(const std::array<std::uint8_t, kProcessors>& channels = {}) : channels_(channels) {}

    /// F7: nothing if the channel has no processor.
    std::optional<Allocation> noteOn(int channel, int note);

    // These return the voices to release.
    Voices noteOff(int channel, int note);
    Voices setPedal(int channel, bool down);
    Voices releaseChannel(int channel);

    Voices occupied() const { return occupied_; }
    bool isPedalDown(int channel) const { return pedalsDown_[channel]; }
    int channelOf(int processor) const { return channels_[processor]; }

private:
    Voices voicesOf(int channel) const;
    std::optional<int> voiceHolding(int channel, int note) const;
    int oldestOf(Voices voices) const;
    int nextInRotation(Voices free) const;
    Voices vacate(int channel, Voices voices);

    std::array<std::uint8_t, kProcessors> channels_;
    Voices occupied_;
    Voices pedalled_;
    std::array<int, kVoices> notes_{};
    std::array<std::uint64_t, kVoices> stamps_{}; // F5
    std::uint64_t counter_ = 0;
    int lastProcessor_ = 0;
    std::bitset<kChannels> pedalsDown_;
    std::array<std::optional<int>, kChannels> previousNotes_{};
};

} // namespace timbrel::module
