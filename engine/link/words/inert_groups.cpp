#include "engine/link/words/inert_groups.h"

#include "engine/link/usb/layout.h"
#include "engine/module/fixed_point.h"

#include <utility>

namespace timbrel::link {
namespace {

struct DeadWord {
    std::string_view group;
    module::Word usual = 0;
    module::Word highest = module::kFull;
    bool isDead = true; ///< Otherwise the patch needs the word, and it only keeps its place in the group.
};

/// Calls `visit` with the description and the field of every word, in the order of their groups.
template <typename AnyPatchWords, typename Visit>
void visitDeadWords(AnyPatchWords& patch, Visit visit)
{
    visit(DeadWord{"header"}, patch.header.randomPhase);
    visit(DeadWord{"header", module::kFull}, patch.header.gain);
    visit(DeadWord{"waveSetModes", 0, module::kVelocity}, patch.waveSet.secondSource);
    visit(DeadWord{"waveSetModes", 3}, patch.waveSet.mode);
    visit(DeadWord{"glideEnvelope", 0, module::kVelocity}, patch.envelopes[module::kGlide].gainSource);
    for (std::uint8_t s = 0; s < module::kSections; ++s) {
        auto& section = patch.sections[s];
        visit(DeadWord{"activeFlags", 1}, section.active);
        visit(DeadWord{"playOnceModes", 1, 1, section.loopMode != module::kLoopMode}, section.loopMode);

        module::Word highest = module::kExponential; // The shape comes first.
        visitFields(patch, {MessageType::Segment, {s, module::kGlide}}, [&](auto& word) {
            visit(DeadWord{"glideEnvelope", 0, std::exchange(highest, module::kFull)}, word);
        });

        for (int e = 0; e < module::kEnvelopes; ++e) {
            auto& segment = section.segments[e];
            const auto visitRate = [&](module::Word shape, auto& rate, auto& scale) {
                const DeadWord idle{.group = "idleRates", .isDead = segment.shape != shape};
                visit(idle, rate);
                visit(idle, scale.up);
                visit(idle, scale.down);
            };
            if (e != module::kGlide) {
                visitRate(module::kLinear, segment.linearRate, segment.linearScale);
                visitRate(module::kExponential, segment.exponentialRate, segment.exponentialScale);
            }
        }
    }
}

} // namespace

void applyInertWords(const InertWords& groups, module::PatchWords& patch)
{
    std::map<std::string_view, std::size_t> positions;
    visitDeadWords(patch, [&]<typename Field>(const DeadWord& word, Field& field) {
        const std::size_t position = positions[word.group]++;
        const auto group = groups.find(word.group);
        const bool isGiven = group != groups.end() && position < group->second.size() &&
                             group->second[position] <= word.highest;
        if (word.isDead)
            field = static_cast<Field>(isGiven ? group->second[position] : word.usual);
    });
}

InertWords inertWordsOf(const module::PatchWords& patch)
{
    InertWords groups;
    std::map<std::string_view, std::size_t> neededSizes;
    visitDeadWords(patch, [&](const DeadWord& word, auto field) {
        std::vector<std::uint16_t>& group = groups[std::string(word.group)];
        group.push_back(word.isDead ? static_cast<module::Word>(field) : word.usual);
        if (group.back() != word.usual)
            neededSizes[word.group] = group.size();
    });
    for (auto& [name, group] : groups)
        group.resize(neededSizes[name]);
    std::erase_if(groups, [](const auto& group) { return group.second.empty(); });
    return groups;
}

} // namespace timbrel::link
