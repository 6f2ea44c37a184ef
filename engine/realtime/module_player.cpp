#include "engine/realtime/module_player.h"

namespace timbrel::realtime {

void ModulePlayer::render(StereoBlock out)
{
    for (std::size_t done = 0; done < out.size();) {
        const StereoBlock part = out.part(done, std::min({module::OutputStage::kMaxBlockFrames,
                                                          volume_.framesUntilLook(), out.size() - done}));
        module_.render(output_.framesFor(part.size()));
        output_.process(part.left, part.right);
        volume_.process(part, module_);
        done += part.size();
    }
}

void ModulePlayer::snapshot(EngineState& state) const
{
    constexpr float fullWord = 65535;
    auto tones = module_.tones();
    std::ranges::sort(tones, std::greater{}, &module::ToneState::serial);
    state.voiceCount = state.shownCount = 0;
    state.limiterGain = static_cast<float>(module_.limiterGain());
    for (const module::ToneState& tone : tones) {
        state.voiceCount += tone.active ? 1 : 0;
        if (tone.active && state.shownCount < std::ssize(state.voices))
            state.voices[state.shownCount++] = {
                .slot = std::max(tone.slot, 0),
                .channel = tone.channel,
                .key = tone.note,
                .frequencyHz = static_cast<float>(tone.increment * module::kIncrementHz),
                .section = static_cast<SectionId>(tone.section),
                .sectionMs = static_cast<float>(tone.elapsedTicks),
                .amplitude = static_cast<float>(tone.amplitude) / fullWord,
                .intensity = static_cast<float>(tone.intensity) / fullWord,
                .morph = static_cast<float>(tone.morph) / fullWord,
            };
    }
}

} // namespace timbrel::realtime
