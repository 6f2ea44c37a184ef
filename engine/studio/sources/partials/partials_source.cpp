#include "engine/studio/sources/partials/partials_source.h"

#include "engine/studio/sources/partials/partials_note.h"
#include "engine/studio/sources/partials/partials_reducer.h"

#include <sys/mman.h>

#include <cstring>
#include <new>
#include <type_traits>

namespace timbrel::studio {
namespace {

using partials::PartialsNote;

/// Room for a note. The system gives it no memory until something writes to it.
struct alignas(PartialsNote) NoteRoom {
    std::array<std::byte, sizeof(PartialsNote)> bytes;
};
static_assert(std::is_trivially_destructible_v<PartialsNote>);

/// Aligned for the system's huge pages.
struct alignas(2 << 20) NoteRooms : std::array<NoteRoom, kVoiceSlots> {};

/// These get their memory at once, so that no chord waits for it on the audio thread. All of them would take
/// 32 MB, in every instance of the plug-in.
constexpr int kReadyRooms = 64;

std::unique_ptr<NoteRooms> makeRooms()
{
    constexpr std::size_t kReadyBytes = kReadyRooms * sizeof(NoteRoom);
    auto rooms = std::make_unique_for_overwrite<NoteRooms>();
#ifdef MADV_HUGEPAGE
    // One page fault then serves for some thirty notes. If it is refused, the small pages will do.
    madvise(rooms.get(), sizeof(NoteRooms), MADV_HUGEPAGE);
#endif
    std::memset(rooms.get(), 0, kReadyBytes);
    return rooms;
}

class PartialsVoice final : public SourceVoice {
public:
    PartialsVoice(partials::Ground& ground, NoteRoom& room) : ground_(ground), room_(room) {}

    void start(const VoiceContext& context) override { note_ = new (&room_) PartialsNote(ground_, context); }
    void render(const VoiceContext& context, SourceOutput& out) override { note_->render(context, out); }
    void edited() override { note_->edited(); }
    void describe(VoiceState& state) const override { note_->describe(state); }

private:
    partials::Ground& ground_;
    NoteRoom& room_;
    PartialsNote* note_ = nullptr;
};

class PartialsSource final : public Source {
public:
    explicit PartialsSource(double rateHz) : ground_(rateHz), rooms_(makeRooms())
    {
        voices_.reserve(kVoiceSlots);
        for (int slot = 0; slot < kVoiceSlots; ++slot)
            voices_.emplace_back(ground_, (*rooms_)[slot]);
    }

    SourceVoice& voice(int slot) override { return voices_[slot]; }

    // Enough for 32 notes that fade while a chord starts. The rooms may be in use, so nothing is written to
    // them.
    void expectUnison(int copies) override
    {
        const int wanted = std::min(40 * copies, kVoiceSlots);
        if (wanted <= readyRooms_)
            return;
        readyRooms_ = wanted;
#ifdef MADV_POPULATE_WRITE
        madvise(rooms_.get(), readyRooms_ * sizeof(NoteRoom), MADV_POPULATE_WRITE);
#endif
    }

private:
    partials::Ground ground_;
    std::unique_ptr<NoteRooms> rooms_;
    int readyRooms_ = kReadyRooms;
    std::vector<PartialsVoice> voices_;
};

} // namespace

SourceType partialsSource()
{
    return {.spec = {kPartialsSource, "Partials", partials::parameters()},
            .create = [](double rateHz) -> std::unique_ptr<Source> {
                return std::make_unique<PartialsSource>(rateHz);
            },
            .prepare =
                [](PreparedInstrument& instrument) {
                    instrument.partials = std::make_shared<const partials::PreparedPartials>(instrument);
                },
            .reducer = &partialsReducer()};
}

} // namespace timbrel::studio
