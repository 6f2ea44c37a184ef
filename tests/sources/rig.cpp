#include "tests/sources/rig.h"

#include "engine/studio/sources/shared/values.h"

#include <kiss_fftr.h>

#include <cmath>

namespace timbrel::test {
namespace {

constexpr double kRigGainDb = -18;

/// What a source's sine of amplitude 1 comes out as.
float rigUnit()
{
    static const float unit = [] {
        const studio::PreparedSound sine(soundOf({patchOf(kWaveSetSource), uniformWaveSet("Sine", {1})}));
        studio::StudioEngine engine(48000, module::standInRom());
        engine.provide(sine.needs);
        engine.load(sine);
        engine.handle(MidiMessage::noteOn(0, 69, 127));
        std::vector<float> left(9600);
        std::vector<float> right(left.size());
        engine.render({left, right});
        return studio::kMakeUpGain *
               static_cast<float>(Signal(left, 48000).between(0.1, 0.2).amplitudeAt(440));
    }();
    return unit;
}

void applySettings(const Settings& settings, Patch& patch)
{
    for (const Setting& setting : settings)
        setSourceValue(patch, *setting.spec, setting.value);
}

} // namespace

Patch patchOf(std::string_view source, const Settings& settings, const Settings& more)
{
    Patch patch{.name = "Test",
                .source = std::string(source),
                .gainDb = kRigGainDb,
                .velocityCurve = VelocityCurve::Fixed};
    applySettings(settings, patch);
    applySettings(more, patch);
    return patch;
}

Rig::Rig(const Patch& patch, double rateHz) : Rig(soundOf(Instrument{patch}), rateHz) {}

Rig::Rig(const Sound& sound, double rateHz)
    : rateHz_(rateHz), sound_(sound), engine_(rateHz, module::standInRom())
{
    edit({});
}

Rig& Rig::press(int key, int velocity)
{
    return send(MidiMessage::noteOn(0, key, velocity));
}

Rig& Rig::lift(int key)
{
    return send(MidiMessage::noteOff(0, key));
}

Rig& Rig::control(int controller, int value)
{
    return send(MidiMessage::control(0, controller, value));
}

Rig& Rig::send(MidiMessage message)
{
    engine_.handle(message);
    return *this;
}

Rig& Rig::send(const Gesture& gesture)
{
    engine_.handle(gesture);
    return *this;
}

Rig& Rig::edit(const Settings& settings)
{
    applySettings(settings, sound_.instruments.front().patch);
    engine_.provide(prepared_.emplace_back(sound_).needs);
    engine_.load(prepared_.back());
    return *this;
}

Take Rig::take(double seconds, std::size_t blockFrames)
{
    const auto frames = static_cast<std::size_t>(std::lround(seconds * rateHz_));
    std::vector<float> both(2 * frames);
    const StereoBlock all{std::span(both).first(frames), std::span(both).last(frames)};
    for (std::size_t done = 0; done < frames; done += blockFrames)
        engine_.render(all.part(done, std::min(blockFrames, frames - done)));
    const float scale = 1 / rigUnit();
    for (float *sample = both.data(), *end = sample + both.size(); sample != end; ++sample)
        *sample *= scale;
    return {{all.left, rateHz_}, {all.right, rateHz_}};
}

Signal Rig::settled(double seconds)
{
    take(0.1);
    return listen(seconds);
}

EngineState Rig::state() const
{
    EngineState state;
    engine_.snapshot(state);
    return state;
}

std::vector<double> harmonicsOf(const Signal& signal, double fundamentalHz, int count)
{
    std::vector<double> amplitudes;
    for (int number = 1; number <= count; ++number)
        amplitudes.push_back(signal.amplitudeAt(number * fundamentalHz));
    return amplitudes;
}

double offHarmonicDb(const Signal& signal, double fundamentalHz)
{
    const std::size_t size = signal.samples().size();
    std::vector<kiss_fft_cpx> bins(size / 2 + 1);
    kiss_fftr_cfg plan = kiss_fftr_alloc(static_cast<int>(size), 0, nullptr, nullptr);
    kiss_fftr(plan, signal.samples().data(), bins.data());
    kiss_fftr_free(plan);
    const auto binOf = [&](double hz) { return std::lround(hz * signal.seconds()); };
    const auto power = [&](long bin) {
        return double{bins[bin].r} * bins[bin].r + double{bins[bin].i} * bins[bin].i;
    };
    const long fundamental = binOf(fundamentalHz);
    double rest = 0;
    for (long bin = binOf(20), last = binOf(20000); bin <= last; ++bin)
        rest += bin % fundamental != 0 ? power(bin) : 0;
    return decibels(std::sqrt(rest / power(fundamental)));
}

std::vector<Cycle> cyclesOf(const Signal& signal)
{
    const std::span<const float> samples = signal.samples();
    const double frameSeconds = signal.seconds() / static_cast<double>(samples.size());
    std::vector<Cycle> cycles;
    double previous = -1;
    for (std::size_t i = 1; i < samples.size(); ++i) {
        if (samples[i - 1] >= 0 || samples[i] < 0)
            continue;
        const double now =
            (static_cast<double>(i) - samples[i] / (samples[i] - samples[i - 1])) * frameSeconds;
        if (previous >= 0)
            cycles.push_back({(now + previous) / 2, 1 / (now - previous)});
        previous = now;
    }
    return cycles;
}

} // namespace timbrel::test
