#include "tests/studio/rig/player.h"

#include "engine/files/library_file.h"

#include <cmath>

namespace timbrel::test {

Player::Player(const Sound& sound, double rateHz) : engine(rateHz, module::standInRom()), rateHz_(rateHz)
{
    load(sound);
}

Player::Player(const Instrument& instrument, double rateHz) : Player(soundOf(instrument), rateHz) {}

const studio::PreparedSound& Player::load(const Sound& sound)
{
    engine.provide(sounds_.emplace_back(sound).needs);
    engine.load(sounds_.back());
    return sounds_.back();
}

void Player::control(int controller, int value, int channel)
{
    send(MidiMessage::control(channel, controller, value));
}

void Player::rpn(int number, int msb, int lsb, int channel)
{
    control(cc::kRpnMsb, 0, channel);
    control(cc::kRpnLsb, number, channel);
    control(cc::kDataMsb, msb, channel);
    control(cc::kDataLsb, lsb, channel);
}

void Player::bend(double share, int channel)
{
    send(MidiMessage::bend(channel, std::min(16383, static_cast<int>(kBendCentre * (1 + share)))));
}

Take Player::play(double seconds)
{
    const auto frames = static_cast<std::size_t>(std::lround(seconds * rateHz_));
    left_.resize(left_.size() + frames);
    right_.resize(left_.size());
    const StereoBlock block{std::span(left_).last(frames), std::span(right_).last(frames)};
    engine.render(block);
    return {{block.left, rateHz_}, {block.right, rateHz_}};
}

Signal Player::steady(double seconds)
{
    play(0.1);
    return play(seconds).left;
}

Take Player::everything() const
{
    return {{left_, rateHz_}, {right_, rateHz_}};
}

EngineState Player::state() const
{
    EngineState state;
    engine.snapshot(state);
    return state;
}

Instrument factoryInstrument(std::string_view name)
{
    const Library& library = files::factoryLibrary();
    const Patch* patch = findNamed(library.patches, name);
    if (!patch)
        throw std::invalid_argument("no factory patch " + std::string(name));
    return instrumentOf(library, *patch);
}

Instrument octaveMorphInstrument()
{
    Instrument instrument = factoryInstrument("Sine");
    for (int sector = 0; sector < kSectorCount; ++sector)
        for (int layer = 0; layer < kLayerCount; ++layer)
            for (int wave = 0; wave < kWaveCount; ++wave) {
                const float octave = std::max(static_cast<float>(layer) / (kLayerCount - 1),
                                              static_cast<float>(wave) / (kWaveCount - 1));
                instrument.waveSet.at(sector, layer, wave) = {1 - octave, octave};
            }
    return instrument;
}

void holdAt(Patch& patch, EnvelopeId envelope, double level)
{
    patch.envelopes[envelope].initial = level;
    patch.envelopes[envelope].segments.fill({.target = level});
}

Sound ensembleOf(std::vector<Instrument> instruments, std::vector<Part> parts)
{
    const auto count = static_cast<int>(instruments.size());
    return {.instruments = std::move(instruments),
            .performances = {{.name = "Test", .parts = std::move(parts)}},
            .slotCount = count};
}

} // namespace timbrel::test
