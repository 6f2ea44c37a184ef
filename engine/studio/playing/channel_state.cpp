#include "engine/studio/playing/channel_state.h"

#include <algorithm>
#include <cmath>

namespace timbrel::studio {
namespace {

constexpr std::uint8_t kNoParameter = 127;

} // namespace

ChannelState::ChannelState()
{
    controllers_[cc::kVolume] = 127;
    controllers_[cc::kPan] = 64;
    controllers_[cc::kPortamentoTime] = 48; // For the many players who press the pedal and set no time.
    resetControllers();
}

std::optional<Rpn> ChannelState::control(int controller, int value)
{
    controllers_[controller] = static_cast<std::uint8_t>(value);
    switch (controller) {
    case cc::kSustain:
        pedal = isOn(cc::kSustain) ? 1 : 0;
        break;
    case cc::kEffect1:
        pedal = level(cc::kEffect1);
        break;
    case cc::kNrpnLsb:
    case cc::kNrpnMsb:
        controllers_[cc::kRpnLsb] = controllers_[cc::kRpnMsb] = kNoParameter;
        break;
    case cc::kDataMsb:
        controllers_[cc::kDataLsb] = 0;
        return enterData();
    case cc::kDataLsb:
        return enterData();
    case cc::kDataIncrement:
    case cc::kDataDecrement:
        return stepData(controller == cc::kDataIncrement ? 1 : -1);
    case cc::kResetControllers:
        resetControllers();
        break;
    default:
        break;
    }
    return std::nullopt;
}

std::optional<Rpn> ChannelState::enterData()
{
    if (raw(cc::kRpnMsb) != 0)
        return std::nullopt;
    const auto coarse = static_cast<float>(raw(cc::kDataMsb));
    const auto fine = static_cast<float>(raw(cc::kDataLsb));
    const auto parameter = static_cast<Rpn>(raw(cc::kRpnLsb));
    switch (parameter) {
    case Rpn::BendRange:
        bendRangeSemitones = coarse + fine / 100;
        return parameter;
    case Rpn::FineTuning:
        fineSemitones_ = (128 * coarse + fine - kBendCentre) / kBendCentre;
        return parameter;
    case Rpn::CoarseTuning:
        coarseSemitones_ = coarse - 64;
        return parameter;
    case Rpn::TuningProgram:
    case Rpn::MpeConfiguration:
        return parameter;
    }
    return std::nullopt;
}

/// By a cent, but for the coarse tuning, which moves by a semitone.
std::optional<Rpn> ChannelState::stepData(int step)
{
    const auto parameter = static_cast<Rpn>(raw(cc::kRpnLsb));
    const auto semitones = static_cast<float>(step);
    if (raw(cc::kRpnMsb) != 0 || parameter > Rpn::CoarseTuning)
        return std::nullopt;
    if (parameter == Rpn::BendRange)
        bendRangeSemitones = std::clamp(bendRangeSemitones.value_or(2) + semitones / 100, 0.0F, 127.0F);
    else if (parameter == Rpn::FineTuning)
        fineSemitones_ = std::clamp(fineSemitones_ + semitones / 100, -1.0F, 1.0F);
    else
        coarseSemitones_ = std::clamp(coarseSemitones_ + semitones, -64.0F, 63.0F);
    return parameter;
}

void ChannelState::resetControllers()
{
    for (const int controller : {cc::kModWheel, cc::kBreath, cc::kFoot, cc::kEffect1, cc::kSustain,
                                 cc::kPortamento, cc::kSostenuto, cc::kSoftPedal, cc::kLegato, cc::kSlide})
        controllers_[controller] = 0;
    controllers_[cc::kExpression] = 127;
    controllers_[cc::kRpnLsb] = controllers_[cc::kRpnMsb] = kNoParameter;
    bend = 0;
    pressure = 0;
    pedal = 0;
}

double ChannelState::portamentoSeconds() const
{
    return 0.005 * std::exp2(raw(cc::kPortamentoTime) / 12.0); // Up to 7.7 s.
}

float ChannelState::pan() const
{
    return std::max(-1.0F, static_cast<float>(raw(cc::kPan) - 64) / 63);
}

} // namespace timbrel::studio
