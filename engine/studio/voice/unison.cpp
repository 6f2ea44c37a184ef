#include "engine/studio/voice/unison.h"

#include "engine/model/studio/unison_place.h"
#include "engine/studio/voice/random.h"

#include <cmath>

namespace timbrel::studio {

void UnisonLayout::start(const Unison& unison, std::uint32_t seed)
{
    seed_ = seed;
    gliding_ = false;
    if (unison.voices == 1 && !isOn())
        return;
    copies_ = {.count = unison.voices};
    place(unison);
    copies_.gains = wantedGains_;
    if (isOn())
        choosePhases(unison, 0);
}

void UnisonLayout::steer(const Unison& unison, float glideKept)
{
    if (unison.voices != placed_.voices && !gliding_) {
        gliding_ = true;
        for (int i = 0; i < kMaxUnison; ++i)
            glides_[i] = {Smoother(copies_.gains[i].left), Smoother(copies_.gains[i].right)};
    }
    if (unison.voices > copies_.count) {
        choosePhases(unison, copies_.count);
        copies_.count = unison.voices;
    }
    if (unison != placed_) {
        place(unison);
        copies_.gains = wantedGains_;
    }
    if (!gliding_)
        return;
    gliding_ = false;
    for (int i = 0; i < copies_.count; ++i) {
        auto& [left, right] = glides_[i];
        gliding_ = left.moveTowards(wantedGains_[i].left, glideKept) || gliding_;
        gliding_ = right.moveTowards(wantedGains_[i].right, glideKept) || gliding_;
        copies_.gains[i] = {left.value(), right.value()};
    }
    if (!gliding_)
        copies_.count = unison.voices;
}

// Detuned copies add up in power, and each is panned at constant power.
void UnisonLayout::place(const Unison& unison)
{
    placed_ = unison;
    wantedGains_ = {};
    const int voices = unison.voices;
    const double octaves = voices > 1 ? unison.detuneCents / 1200 : 0;
    const double step = std::exp2(2 * octaves / std::max(voices - 1, 1));
    const float share = 1 / static_cast<float>(voices);
    double ratio = std::exp2(-octaves);
    for (int i = 0; i < voices; ++i) {
        copies_.ratios[i] = ratio;
        ratio *= step;
        const auto pan = static_cast<float>(unison.spread * unisonPlace(i, voices).pan);
        wantedGains_[i] = {std::sqrt(share * (1 - pan)), std::sqrt(share * (1 + pan))};
    }
}

// Copies that start in step would make the attack up to 12 dB louder than the rest. Fixed phases that grow
// with the square of the copy's number sum to exactly the level of one, as a Gauss sum does.
void UnisonLayout::choosePhases(const Unison& unison, int first)
{
    Random random(seed_ + static_cast<std::uint32_t>(first));
    const int voices = unison.voices;
    for (int i = first; i < voices; ++i)
        copies_.startTurns[i] =
            unison.phases == UnisonPhases::Free
                ? static_cast<float>(random.next() >> 8U) * 0x1p-24F
                : static_cast<float>(i * (i + voices % 2) % (2 * voices)) / static_cast<float>(2 * voices);
}

} // namespace timbrel::studio
