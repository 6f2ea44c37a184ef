#include "engine/model/studio/studio_parameters.h"

#include <gtest/gtest.h>

#include <set>

namespace timbrel {
namespace {

template <typename Owner>
const ParamSpec& specOf(std::string_view key)
{
    return findParameter<Owner>(key)->spec;
}

template <typename Owner>
class ParameterTable : public testing::Test {
};
using Owners =
    testing::Types<Patch, Section, Envelope, Segment, Lfo, ModRoute, WaveSet, BodyFilter, Part, Performance,
                   PatchSet, Stage, VoicePlacement, Unison, Filter, Adsr, ModLfo, Macro, Effect>;
TYPED_TEST_SUITE(ParameterTable, Owners, );

TYPED_TEST(ParameterTable, DescribesEachMemberOnceAndReachesIt)
{
    std::set<std::string_view> keys;
    for (const auto& [spec, get, set] : parametersOf<TypeParam>()) {
        SCOPED_TRACE(spec.key);
        EXPECT_TRUE(keys.insert(spec.key).second);
        EXPECT_TRUE(spec.help.ends_with('.'));
        EXPECT_EQ(spec.faultOf(spec.initial), std::nullopt);
        EXPECT_EQ(spec.kind == ValueKind::Choice, !spec.choices.empty());
        EXPECT_NEAR(spec.positionOf(spec.valueAt(0.3)), 0.3, 1e-9);
        TypeParam owner{};
        set(owner, spec.limits().high);
        EXPECT_EQ(get(owner), spec.limits().high);
        EXPECT_EQ(spec.parse(spec.format(spec.initial)), spec.initial);
    }
}

TEST(ParameterText, ShowsAMusiciansUnits)
{
    EXPECT_EQ(specOf<Section>("lengthMs").format(250), "250 ms");
    EXPECT_EQ(specOf<Section>("lengthMs").format(1250), "1.25 s");
    EXPECT_EQ(specOf<Segment>("target").format(0.5), "50 %");
    EXPECT_EQ(specOf<Patch>("splitKey").format(61), "C#4");
    EXPECT_EQ(specOf<Patch>("splitKey").parse("Bb4"), 70);
    EXPECT_EQ(specOf<Patch>("splitKey").parse("b4"), 71);
    EXPECT_EQ(specOf<Patch>("gainDb").format(-0.0001), "0 dB");
}

TEST(ParameterText, ReadsWhatPeopleType)
{
    EXPECT_EQ(specOf<Section>("lengthMs").parse("1,5 S"), 1500);
    EXPECT_EQ(specOf<Section>("lengthMs").parse("-4"), 0);
    EXPECT_EQ(specOf<Stage>("reverbDecaySeconds").parse("500ms"), 0.5);
    EXPECT_EQ(specOf<Stage>("reverbDecaySeconds").parse("3"), 3);
    EXPECT_EQ(specOf<Patch>("gainDb").parse("+3 db"), 3);
    EXPECT_EQ(specOf<Patch>("splitKey").parse("a4"), 69);
    for (const char* nonsense : {"", "loud", "3 Hz", "nan", "inf"})
        EXPECT_EQ(specOf<Patch>("gainDb").parse(nonsense), std::nullopt) << nonsense;
}

} // namespace
} // namespace timbrel
