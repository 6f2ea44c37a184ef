#include "engine/studio/playing/channel_state.h"

#include <algorithm>

namespace timbrel::studio {
namespace {

constexpr std::uint8_t kNoParameter = 127;

} // namespace

ChannelState::ChannelState()
{
    controllers_[cc::kVolume] = 127;
    controllers_[cc::kPan] = 64;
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
    case Rpn::MpeConfiguration:
        return parameter;
    }
    return std::nullopt;
}

void ChannelState::resetControllers()
{
    for (const int controller :
         {cc::kModWheel, cc::kBreath, cc::kFoot, cc::kEffect1, cc::kSustain, cc::kSostenuto, cc::kSlide})
        controllers_[controller] = 0;
    controllers_[cc::kExpression] = 127;
    controllers_[cc::kRpnLsb] = controllers_[cc::kRpnMsb] = kNoParameter;
    bend = 0;
    pressure = 0;
    pedal = 0;
}

float ChannelState::pan() const
{
    return std::max(-1.0F, static_cast<float>(raw(cc::kPan) - 64) / 63);
}

} // namespace timbrel::studio
