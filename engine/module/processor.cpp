#include "engine/module/processor.h"

#include "engine/module/clock.h"

#include <algorithm>

namespace timbrel::module {

PatchWords Processor::bootPatch()
{
    SectionWords section{.length = 100, .loopMode = 1, .source = 1};
    section.segments.fill({.shape = kExponential, .target = 1, .exponentialRate = 1});
    PatchWords patch{.header = {.oscillators = 1, .split = 60}};
    patch.sections.fill(section);
    patch.filter.fill({.level = kFull});
    return patch;
}

void Processor::load(const PatchWords& patch, int slot)
{
    patch_ = patch;
    slot_ = slot;
}

PatchWords& Processor::editPatch()
{
    slot_ = -1;
    return patch_;
}

void Processor::startTone(int tone, const NoteStart& note)
{
    tones_[tone].start(context(), note, latestNoise_);
    tones_[tone].buildIfNeeded(context());
}

void Processor::cutTones()
{
    for (Tone& tone : tones_)
        tone.end();
}

void Processor::noteChanges(Controllers::Changes changes)
{
    const Word source = patch_.waveSet.validIntensitySource();
    if (source == kNoSource || (source != kVelocity && changes[source]))
        requestRefresh();
}

void Processor::tick(bool slow)
{
    const ToneContext live = context();
    for (Tone& tone : tones_) {
        if (tone.isActive())
            tone.fastTick(live);
        if (tone.isActive() && slow)
            tone.slowTick(live, drawNoise());
        if (tone.isActive() && refreshRequested_)
            tone.requestBuild();
        tone.buildIfNeeded(live);
    }
    refreshRequested_ = false;
}

void Processor::addTo(std::span<int> sums, std::uint64_t firstFrame)
{
    const std::size_t count = sums.size();
    std::array<SignedWord, kMostFramesPerTick> noise;
    const std::size_t beforeWrap = std::min(count, Rom::kNoiseWords - noisePosition_);
    std::ranges::copy(rom_->noise().subspan(noisePosition_, beforeWrap), noise.begin());
    std::ranges::copy(rom_->noise().first(count - beforeWrap), noise.begin() + beforeWrap);
    noisePosition_ = (noisePosition_ + count) % Rom::kNoiseWords;
    latestNoise_ = noise[count - 1];
    if (sent_ == 0 && std::ranges::none_of(tones_, &Tone::isActive))
        return;

    std::array<std::array<int, kMostFramesPerTick>, kTones> outputs;
    for (int t = 0; t < kTones; ++t) {
        const std::span out = std::span(outputs[t]).first(count);
        if (tones_[t].isActive())
            tones_[t].render(context(), out, noise.data(), (t - 1 - firstFrame) % kFramesPerAmplitudeStep);
        else
            std::ranges::fill(out, 0);
    }
    // K22: the Mixer is sent differences, and each has to fit one word.
    int sent = sent_;
    for (std::size_t i = 0; i < count; ++i) {
        const int total = outputs[0][i] + outputs[1][i] + outputs[2][i] + outputs[3][i];
        sent = std::clamp(total, sent - 32768, sent + 32767);
        sums[i] += sent;
    }
    sent_ = sent;
}

int Processor::drawNoise()
{
    latestNoise_ = rom_->noise()[noisePosition_];
    noisePosition_ = (noisePosition_ + 1) % Rom::kNoiseWords;
    return latestNoise_;
}

} // namespace timbrel::module
