#include "editor/widgets/theme.h"

#include <gtest/gtest.h>

#include <cmath>

namespace timbrel::test {
namespace {

/// As WCAG 2 defines it.
double contrastOf(const QColor& first, const QColor& second)
{
    const auto linear = [](double value) {
        return value <= 0.04045 ? value / 12.92 : std::pow((value + 0.055) / 1.055, 2.4);
    };
    const auto lightness = [&](const QColor& colour) {
        return 0.05 + 0.2126 * linear(colour.redF()) + 0.7152 * linear(colour.greenF()) +
               0.0722 * linear(colour.blueF());
    };
    return std::max(lightness(first), lightness(second)) / std::min(lightness(first), lightness(second));
}

TEST(Theme, EveryColourOfTextCanBeReadOnEverySurface)
{
    using namespace editor::theme;
    EXPECT_NEAR(contrastOf(Qt::white, Qt::black), 21, 0.001);
    for (const QColor& surface : {kWindow, kPanel, kWell, kRaised, kGrid})
        for (const QColor& ink : {kText, kDimText, kFaintText, kAccent, kLive, kStudio, kWarning, kBlue})
            EXPECT_GE(contrastOf(ink, surface), 4.5)
                << ink.name().toStdString() << " on " << surface.name().toStdString();
    EXPECT_GE(contrastOf(kDimText, kOutline), 4.5) << "under the mouse";
}

} // namespace
} // namespace timbrel::test
