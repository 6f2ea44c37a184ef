#include "engine/studio/sources/partials/partials_note.h"

#include "engine/studio/sources/partials/display.h"
#include "engine/studio/sources/shared/phase.h"

#include <cmath>
#include <utility>

namespace timbrel::studio::partials {
namespace {

/// Through these first aims, levels are worked out four times as often.
constexpr int kAttackAims = 8;

constexpr float kChokeDbPerSecond = 2000;

/// A one-shot is over 70 dB below its peak.
constexpr float kOneShotEnd = 3e-4F;

/// A drum's thump starts from rest, and not with a click that differs from hit to hit.
constexpr double kThumpHz = 150;

} // namespace

// At 44.1 kHz the fade starts at 19 kHz. At high rates, what no one hears is not played.
Ground::Ground(double rate)
    : rateHz(rate), blocksPerAim(std::max(1, static_cast<int>(std::lround(rate / 12000)))),
      fades{0, static_cast<float>(std::min(0.43, 20640 / rate)),
            static_cast<float>(std::min(0.49, 23520 / rate))},
      noise(NoiseTables::at(rate))
{
}

PartialsNote::PartialsNote(Ground& ground, const VoiceContext& context)
    : ground_(ground), random_(++ground.strikeCount), timbre_(Random(random_.next()))
{
    noise_.start(random_);
    bank_.lineCount = bank_.soundingEnd = kFirstPartial;
    std::fill_n(bank_.levels.begin(), kFirstPartial, 0.0F);
    spread_ = static_cast<float>(Values<Param>(context.values)[Param::Spread]);
}

void PartialsNote::edited()
{
    edited_ = true;
    timbre_.edited();
}

BankPitch PartialsNote::pitchOf(const VoiceContext& context) const
{
    BankPitch pitch = ground_.fades;
    pitch.note = static_cast<float>(std::abs(timbre_.noteHz(context)) * curveRatio_ / ground_.rateHz);
    return pitch;
}

/// The lines from `first` on are new. They go where they would be `turns` into the note.
void PartialsNote::setPhases(const VoiceContext& context, int first, double turns)
{
    const auto scatter = static_cast<float>(Values<Param>(context.values)[Param::Scatter]);
    const auto thumpRatio = static_cast<float>(timbre_.isKit() ? kThumpHz / timbre_.noteHz(context) : 0);
    for (int line = first; line < bank_.lineCount; ++line) {
        const float ratio = bank_.ratios[line];
        const float start =
            context.startTurns * ratio + (ratio < thumpRatio ? 0 : scatter * scattering_.bipolar() / 2);
        bank_.phases[line] = phaseWord(start + (turns > 0 ? fractionOf(turns * ratio) : 0));
    }
}

int PartialsNote::partialsInBank() const
{
    return std::min(timbre_.partialCount(), bank_.lineCount - kFirstPartial);
}

// The old partials fade out over this block as the new ones fade in, each from the phase of the old one
// that it matches. What has not changed therefore runs on unbroken.
void PartialsNote::choose(const VoiceContext& context, Block& middle, Block* side)
{
    const int oldPartials = bank_.lineCount > kFirstPartial ? partialsInBank() : 0;
    Bank old;
    old.lineCount = old.soundingEnd = bank_.lineCount;
    for (int line = kFirstPartial; line < old.lineCount; ++line) {
        old.ratios[line] = bank_.ratios[line];
        old.phases[line] = bank_.phases[line];
        old.sounded[line] = bank_.sounded[line];
        old.levels[line] = old.steps[line] = 0;
    }

    timbre_.choose(context, Timbre::choiceOf(context), std::exchange(ground_.lastToChoose, &timbre_));
    bank_.lineCount = bank_.soundingEnd = kFirstPartial;
    if (blocksPlayed_ == 0)
        ground_.chokingKeys[context.part][timbre_.chokeGroup()] = context.note.key;
    aim(context, 1);
    const bool varies = Values<Param>(context.values)[Param::Variation] > 0 || context.copy > 0;
    scattering_ = Random(varies ? random_.next() : 0);
    setPhases(context, kFirstPartial, 0);

    if (oldPartials > 0) {
        LineMap oldPlaces;
        LineMap newPlaces;
        matchPartials({oldPartials, &old.ratios[kFirstPartial], &old.sounded[kFirstPartial]},
                      {partialsInBank(), &bank_.ratios[kFirstPartial], &bank_.steps[kFirstPartial]}, 0.06F,
                      oldPlaces, newPlaces);
        int from = kFirstPartial;
        for (int line = kFirstPartial; line < kFirstPartial + partialsInBank(); ++line) {
            while (from + 1 < kFirstPartial + oldPartials && oldPlaces[from] < newPlaces[line])
                ++from;
            if (oldPlaces[from] == newPlaces[line])
                bank_.phases[line] = old.phases[from];
        }
        curveRatio_ += curveStep_;
        renderPartials(old, pitchOf(context), middle, side);
        curveRatio_ -= curveStep_;
    }
}

void PartialsNote::aim(const VoiceContext& context, int blocks)
{
    const double seconds = blocks * kBlockFrames / ground_.rateHz;
    timbre_.advance(context, seconds);
    if (blocksPlayed_ == 0)
        curveRatio_ = timbre_.curveRatio();
    curveStep_ = (timbre_.curveRatio() - curveRatio_) / blocks;

    const int group = timbre_.chokeGroup();
    choked_ = choked_ || (group > 0 && ground_.chokingKeys[context.part][group] != context.note.key);
    if (choked_)
        chokeGain_ *= std::pow(10.0F, -kChokeDbPerSecond / 20 * static_cast<float>(seconds));
    if (chokeGain_ < kOneShotEnd)
        chokeGain_ = 0;
    const float highest = timbre_.aim(context, chokeGain_, blocks, bank_);
    loudest_ = std::max(loudest_, highest);
    const bool isOver = chokeGain_ == 0 || (timbre_.isPastItsFrames() && highest <= kOneShotEnd * loudest_);
    ringing_ = timbre_.isOneShot() && !isOver;
    blocksToAim_ = blocks;
}

bool PartialsNote::mustChoose(const VoiceContext& context) const
{
    const Timbre::Choice& choice = timbre_.choice();
    return (edited_ || blocksToAim_ == 0 || choice.key != context.note.key) &&
           choice != Timbre::choiceOf(context);
}

void PartialsNote::render(const VoiceContext& context, SourceOutput& out)
{
    if (std::exchange(wasReleased_, !context.gate) && context.gate)
        timbre_.strikeAgain();
    const auto spread = static_cast<float>(Values<Param>(context.values)[Param::Spread]);
    Block* side = spread > 0 || spread_ > 0 ? &out.right : nullptr;
    out.left.fill(0);
    if (side)
        side->fill(0);

    const bool attacks = blocksPlayed_ < kAttackAims * ground_.blocksPerAim;
    if (mustChoose(context)) {
        choose(context, out.left, side);
    } else if (blocksToAim_ == 0) {
        // The first long aim is cut short by chance, so that the notes of a chord do not all aim at once.
        const int usual = attacks ? (ground_.blocksPerAim + 3) / 4 : ground_.blocksPerAim;
        const bool isFirstLong = !attacks && !std::exchange(staggered_, true);
        const int known = bank_.lineCount;
        aim(context,
            isFirstLong ? 1 + static_cast<int>(random_.next() % static_cast<unsigned>(usual)) : usual);
        if (bank_.lineCount > known)
            setPhases(context, known, turns_);
    }
    edited_ = false;
    --blocksToAim_;
    curveRatio_ += curveStep_;

    NoiseTaps noise;
    noise_.advance(*ground_.noise, bank_, random_, noise);
    const BankPitch pitch = pitchOf(context);
    renderPartials(bank_, pitch, out.left, side);
    turns_ += static_cast<double>(kBlockFrames * std::min(pitch.note, pitch.fadeEnd));
    addNoise(noise, out.left, side);
    place(spread, out);
    blocksPlayed_ += attacks ? 1 : 0;
    out.ownsAmplitude = timbre_.isOneShot();
    out.ringing = ringing_;
}

void PartialsNote::place(float spread, SourceOutput& out)
{
    const bool hasSide = spread > 0 || spread_ > 0;
    const float pan = timbre_.pan();
    if (!hasSide && pan == 0 && pan_ == 0)
        return;
    if (!hasSide)
        out.right.fill(0);
    const StereoFrame sides{std::sqrt(1 - std::min(pan, 1.0F)), std::sqrt(1 + std::max(pan, -1.0F))};
    const float level = 1 / std::sqrt(1 + 0.3F * spread * spread);
    const Placing to{{level * sides.left, level * sides.right},
                     {-spread * level * sides.left, spread * level * sides.right}};
    const Placing from = blocksPlayed_ == 0 ? to : placing_;
    placing_ = to;
    spread_ = spread;
    pan_ = pan;
    placeSides(from, to, out.left, out.right);
    out.stereo = true;
}

void PartialsNote::describe(VoiceState& state) const
{
    if (blocksPlayed_ > 0)
        state.display.show(Display{timbre_.leadingZone(), timbre_.leadingMs()});
}

} // namespace timbrel::studio::partials
