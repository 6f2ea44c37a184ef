#pragma once

#include "tests/studio/rig/fine_measure.h"
#include "tests/studio/rig/player.h"

#include <gtest/gtest.h>

namespace timbrel::test {

class AtEachRate : public testing::TestWithParam<int> {
protected:
    const double rate = GetParam();
};

} // namespace timbrel::test

/// Declares a suite whose TEST_P cases run at 44.1, 48 and 96 kHz.
// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a name, not a value.
#define SUITE_AT_EACH_RATE(Suite)                                                                            \
    using Suite = timbrel::test::AtEachRate;                                                                 \
    INSTANTIATE_TEST_SUITE_P(Hz, Suite, testing::ValuesIn(timbrel::test::kStudioRates),                      \
                             testing::PrintToStringParamName())
// NOLINTEND(bugprone-macro-parentheses)
