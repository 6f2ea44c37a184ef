#include "engine/model/param_spec.h"

#include <algorithm>
#include <cmath>

namespace timbrel {

const Taper kLinearTaper{
    [](double position, double low, double high) { return low + position * (high - low); },
    [](double value, double low, double high) { return (value - low) / (high - low); }};

const Taper kLogTaper{
    [](double position, double low, double high) { return low * std::pow(high / low, position); },
    [](double value, double low, double high) {
        return std::log(std::max(value, 1e-9) / low) / std::log(high / low);
    }};

const Taper kCubicTaper{[](double position, double low, double high) {
                            const double root =
                                kLinearTaper.valueAt(position, std::cbrt(low), std::cbrt(high));
                            return root * root * root;
                        },
                        [](double value, double low, double high) {
                            return kLinearTaper.positionOf(std::cbrt(value), std::cbrt(low), std::cbrt(high));
                        }};

Range ParamSpec::limits() const
{
    if (kind == ValueKind::Switch)
        return {0, 1};
    if (kind == ValueKind::Choice)
        return {0, static_cast<double>(choices.size()) - 1};
    return range;
}

double ParamSpec::constrain(double value) const
{
    if (std::isnan(value))
        return initial;
    const Range valid = limits();
    return std::clamp(kind == ValueKind::Number ? value : std::round(value), valid.low, valid.high);
}

double ParamSpec::valueAt(double position) const
{
    const Range travel = knobRange.value_or(limits());
    return taper->valueAt(position, travel.low, travel.high);
}

double ParamSpec::positionOf(double value) const
{
    const Range travel = knobRange.value_or(limits());
    return taper->positionOf(value, travel.low, travel.high);
}

const ParamSpec* findSpec(std::span<const ParamSpec> specs, std::string_view key)
{
    const auto found = std::ranges::find(specs, key, &ParamSpec::key);
    return found == specs.end() ? nullptr : &*found;
}

} // namespace timbrel
