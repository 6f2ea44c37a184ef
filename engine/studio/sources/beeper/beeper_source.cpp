#include "engine/studio/sources/beeper/beeper_source.h"

#include "engine/studio/sources/beeper/beeper_reducer.h"
#include "engine/studio/sources/beeper/parameters.h"
#include "engine/studio/sources/beeper/player.h"
#include "engine/studio/sources/beeper/shared_channels.h"
#include "engine/studio/sources/beeper/speaker.h"

namespace timbrel::studio {
namespace beeper {
namespace {

static_assert(kBlockFrames <= EdgeRenderer::kMaxFrames);

/// A part's last two notes, between which the newer glides. 0 where there has been none.
struct LastNotes {
    double olderHz = 0;
    double newerHz = 0;
};
using PreviousNotesHz = std::array<LastNotes, kMaxParts>;

bool isShared(const SourceParameters& parameters)
{
    return Values<Param>(parameters).as<Voicing>(Param::Voicing) == Voicing::Shared;
}

/// One machine with its speaker: a whole part in shared voicing, else one note.
class BeeperVoice final : public SourceVoice {
public:
    BeeperVoice(double rateHz, PreviousNotesHz& previousHz)
        : rateHz_(rateHz), previousHz_(&previousHz), player_(rateHz), speaker_(SpeakerKind::Off, rateHz)
    {
    }

    void start(const VoiceContext& context) override
    {
        shared_ = isShared(context.values);
        player_.restart(context.startTurns);
        speaker_ = Speaker(Values<Param>(context.values).as<SpeakerKind>(Param::Speaker), rateHz_);
        channels_ = {};
        glide_ = {};
    }

    void noteOn(const VoiceContext& context, const Note& note) override
    {
        const Values<Param> values(context.values);
        LastNotes& last = (*previousHz_)[context.part];
        if (context.copy == 0)
            last = {last.newerHz, note.frequencyHz};
        glide_ = Glide(last.olderHz * glide_.ratio(), note.frequencyHz, values[Param::Glide]);
        if (shared_)
            channels_.press(note.key, note.frequencyHz, glide_, note.key < values[Param::NoiseSplit]);
    }

    void noteOff(const VoiceContext& context, int key) override { channels_.release(key, !context.gate); }

    void render(const VoiceContext& context, SourceOutput& out) override
    {
        const Values<Param> values(context.values);
        if (player_.startsFrameWithin(out.left.size())) {
            notes_ = shared_ ? channels_.notes(context.pitchRatio)
                             : onEnabledChannels(context.values, context.frequencyHz() * glide_.ratio());
            player_.setProgram(programOf(context.values, notes_));
            channels_.markRead();
        }
        player_.render(values.as<Rendering>(Param::Rendering), out.left);
        glide_.advance(kBlockFrames / rateHz_);
        channels_.advance(kBlockFrames / rateHz_);

        if (const auto kind = values.as<SpeakerKind>(Param::Speaker); kind != speaker_.kind())
            speaker_.become(kind);
        speaker_.process(out.left);
        for (float& sample : out.left)
            sample *= kMakeUpGain;
    }

    void describe(VoiceState& state) const override { state.display.show(ShownNotes{notes_}); }

private:
    double rateHz_;
    PreviousNotesHz* previousHz_;
    bool shared_ = false;
    Player player_;
    Speaker speaker_;
    SharedChannels channels_;
    Glide glide_; ///< Of the newest note.
    ChannelNotes notes_{};
};

class BeeperSource final : public Source {
public:
    explicit BeeperSource(double rateHz) : voices_(kVoiceSlots, BeeperVoice(rateHz, previousHz_)) {}

    SourceVoice& voice(int slot) override { return voices_[slot]; }

    void load(SourcePart& part, bool edited) override
    {
        if (!edited)
            previousHz_[part.index()] = {};
    }

private:
    PreviousNotesHz previousHz_{};
    std::vector<BeeperVoice> voices_;
};

} // namespace
} // namespace beeper

SourceType beeperSource()
{
    return {.spec = {beeper::kKey, "Beeper", beeper::parameters()},
            .create = [](double rateHz) -> std::unique_ptr<Source> {
                return std::make_unique<beeper::BeeperSource>(rateHz);
            },
            .voicing =
                [](const SourceParameters& settings) {
                    return beeper::isShared(settings) ? std::optional(Voicing::Shared) : std::nullopt;
                },
            .reducer = &beeperReducer()};
}

} // namespace timbrel::studio
