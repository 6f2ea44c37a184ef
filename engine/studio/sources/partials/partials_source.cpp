#include "engine/studio/sources/partials/partials_source.h"

#include "engine/studio/sources/partials/partials_note.h"
#include "engine/studio/sources/partials/partials_reducer.h"

#include <new>
#include <type_traits>

namespace timbrel::studio {
namespace {

using partials::PartialsNote;

/// Room for a note. Nothing writes to it before a note does, so the system gives it no memory until then.
struct alignas(PartialsNote) NoteRoom {
    std::array<std::byte, sizeof(PartialsNote)> bytes;
};
static_assert(std::is_trivially_destructible_v<PartialsNote>);

/// These get their memory at once, so that the first chord does not wait for it.
constexpr int kReadyRooms = 32;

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
    explicit PartialsSource(double rateHz)
        : ground_(rateHz), rooms_(std::make_unique_for_overwrite<NoteRoom[]>(kVoiceSlots))
    {
        std::fill_n(rooms_.get(), kReadyRooms, NoteRoom{});
        voices_.reserve(kVoiceSlots);
        for (int slot = 0; slot < kVoiceSlots; ++slot)
            voices_.emplace_back(ground_, rooms_[slot]);
    }

    SourceVoice& voice(int slot) override { return voices_[slot]; }

private:
    partials::Ground ground_;
    std::unique_ptr<NoteRoom[]> rooms_;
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
