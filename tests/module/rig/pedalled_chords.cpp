#include "tests/module/rig/pedalled_chords.h"

#include "engine/link/module_image.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/midi.h"

#include <algorithm>
#include <vector>

namespace timbrel::test {

PedalledChords::PedalledChords(const Instrument& instrument, unsigned seed) : random_(seed)
{
    link::ImageLoader().apply(link::imageOf(soundOf(instrument)), *module_);
    for (const int controller : {cc::kBreath, cc::kFoot, cc::kExpression})
        module_->handleMidi(0xB0, controller, 127);
    wait(20);
}

int PedalledChords::countClicking(int chords)
{
    int clicking = 0;
    for (int i = 0; i < chords; ++i) {
        const unsigned before = module_->limiterWraps();
        playChord();
        clicking += module_->limiterWraps() > before ? 1 : 0;
    }
    return clicking;
}

/// The standard distributions differ between libraries.
int PedalledChords::between(int low, int high)
{
    return low + static_cast<int>(random_() % (high - low + 1));
}

void PedalledChords::playChord()
{
    constexpr int kC2 = 36;
    constexpr int kC7 = 96;
    constexpr int kPedalController = 64;
    std::vector<int> steps{0};
    for (int more = between(4, 6); more > 0; --more)
        steps.push_back(steps.back() + between(2, 8));
    const int root = between(kC2, kC7 - steps.back());
    const int widestGapMs = 3 * between(0, 1);

    module_->handleMidi(0xB0, kPedalController, 0);
    wait(between(0, 3) == 0 ? 400 : 0);
    for (const int step : steps) {
        module_->handleMidi(0x90, root + step, between(90, 120));
        wait(between(0, widestGapMs));
    }
    wait(50);
    module_->handleMidi(0xB0, kPedalController, 127);
    wait(100);
    for (const int step : steps)
        module_->handleMidi(0x80, root + step, 0);
    wait(between(0, 5) == 0 ? 1300 : between(50, 350)); // Some are long enough for a pad to swell.
}

void PedalledChords::wait(int milliseconds)
{
    std::vector<module::Frame> frames(static_cast<std::size_t>(milliseconds * module::kRateHz / 1000));
    module_->render(frames);
}

} // namespace timbrel::test
