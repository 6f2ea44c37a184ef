#pragma once

#include "engine/studio/playing/bus.h"
#include "engine/studio/playing/sends.h"

namespace timbrel::studio {

/// The buses of an engine. One is open only from a part's first note until its effects have died away, so a
/// silent part costs nothing. Audio thread, but for the constructor and provide().
class Buses {
public:
    explicit Buses(const Surroundings& surroundings);
    Buses(const Buses&) = delete;
    Buses& operator=(const Buses&) = delete;

    void provide(const EffectCounts& counts) { store_.provide(counts); }

    /// For a new note. One patch on all channels has one bus, so that its effects run once.
    Bus& busFor(const PreparedInstrument& instrument, int part, std::int64_t frame);

    /// After a sound is loaded: from here on no bus refers to the one before.
    void followLayout();

    /// Fades out the tails of every bus that the part has played into.
    void hush(int part);

    /// Whether the parts feed General MIDI's reverb and chorus.
    void useSends(bool used) { usesSends_ = used; }
    void hushSends() { sends_.hush(); }

    /// At the start of each block.
    void steer(std::int64_t frame);
    /// Overwrites `out`, which stays within one block.
    void render(std::int64_t frame, StereoBlock out);

    bool hasTails() const;

private:
    void follow(std::size_t part, const PreparedInstrument* instrument);
    void makeWay();

    const Surroundings& surroundings_;
    EffectStore store_;
    std::vector<Bus> buses_;
    std::vector<Bus*> open_; ///< The oldest first.
    std::vector<Bus*> closed_;
    std::array<Bus*, kMaxParts> current_{};
    Sends sends_;
    bool usesSends_ = false;
};

} // namespace timbrel::studio
