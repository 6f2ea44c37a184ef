#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

namespace timbrel::test {

inline testing::AssertionResult allNear(const std::vector<double>& actual,
                                        const std::vector<double>& expected, double tolerance = 0.005)
{
    bool near = actual.size() == expected.size();
    for (std::size_t i = 0; near && i < actual.size(); ++i)
        near = std::abs(actual[i] - expected[i]) <= tolerance;
    if (near)
        return testing::AssertionSuccess();
    return testing::AssertionFailure() << testing::PrintToString(actual) << " is not within " << tolerance
                                       << " of " << testing::PrintToString(expected);
}

} // namespace timbrel::test
