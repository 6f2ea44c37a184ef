#include "editor/pages/partials/zone_focus.h"

#include <algorithm>
#include <utility>

namespace timbrel::editor {
namespace {

constexpr ParamSpec kPickedFrameSpec{.key = "frame",
                                     .label = "Frame",
                                     .kind = ValueKind::Whole,
                                     .range = {1, kMaxZoneFrames},
                                     .initial = 1,
                                     .help = "The frame that the bars show."};
constexpr ParamSpec kPickedPartialSpec{.key = "partial",
                                       .label = "Partial",
                                       .kind = ValueKind::Whole,
                                       .range = {1, kMaxPartials},
                                       .taper = &kLogTaper,
                                       .initial = 1,
                                       .help =
                                           "The partial whose ratio is shown. The bars turn to its page."};

int withinCount(int index, std::size_t count)
{
    return std::max(0, std::min(index, static_cast<int>(count) - 1));
}

} // namespace

ZoneFocus::ZoneFocus(Document& document, std::function<void()> changed)
    : document_(document), changed_(std::move(changed))
{
}

const PartialSet* ZoneFocus::set() const
{
    return findNamed(document_.library().partialSets, document_.patch().partialSet);
}

PartialZones::Shared ZoneFocus::zone() const
{
    return set() && !set()->zones.empty() ? set()->zones.all()[zoneIndex()] : nullptr;
}

int ZoneFocus::zoneIndex() const
{
    return withinCount(zone_, set() ? set()->zones.size() : 0);
}

int ZoneFocus::frame() const
{
    return withinCount(frame_, zone() ? zone()->frames.size() : 0);
}

int ZoneFocus::partial() const
{
    return withinCount(partial_, zone() ? zone()->ratios.size() : 0);
}

void ZoneFocus::pickZone(int index)
{
    if (std::exchange(zone_, index) != index)
        notify();
}

void ZoneFocus::pickFrame(int frame)
{
    if (std::exchange(frame_, frame) != frame)
        notify();
}

void ZoneFocus::pickPartial(int partial)
{
    if (std::exchange(partial_, partial) != partial)
        notify();
}

void ZoneFocus::editSet(const QString& label, const std::function<void(PartialSet&)>& change)
{
    const std::string name = document_.patch().partialSet;
    document_.edit(label, [&](Library& library) {
        if (PartialSet* found = findNamed(library.partialSets, name))
            change(*found);
    });
}

void ZoneFocus::editZone(const QString& label, const std::function<void(PartialZone&)>& change)
{
    const PartialZones::Shared before = zone();
    if (!before)
        return;
    PartialZone edited = *before;
    change(edited);
    if (edited == *before)
        return;
    tidy(edited);
    const int index = zoneIndex();
    editSet(label, [&](PartialSet& owner) { owner.zones.replace(index, edited); });
}

void ZoneFocus::moveZone(const PartialZone& from, int key, int velocity)
{
    editZone("Move zone", [&](PartialZone& edited) {
        edited = from;
        if (set()->layout == ZoneLayout::Kit && key != from.key)
            moveKeepingPitch(edited, std::clamp(key, 0, 127));
        edited.key = key;
        edited.velocity = velocity;
    });
}

void ZoneFocus::setRatio(const PartialZone& from, int partial, double ratio)
{
    editZone("Ratio", [&](PartialZone& edited) {
        edited = from;
        edited.ratios.at(partial) = static_cast<float>(ratio);
    });
    pickPartial(nearestPartial(*zone(), ratio).value_or(0));
}

Binding ZoneFocus::bindZone(std::string_view key)
{
    const Parameter<PartialZone>* parameter = &parameterNamed<PartialZone>(key);
    const QString name = "Zone " + toQt(parameter->spec.label).toLower();
    const auto change = [parameter](PartialZone& edited, double value) {
        parameter->set(edited, value);
        // A note that was never held would stand still at its very start.
        if (parameter->spec.key == "held" && edited.held && edited.holdEndMs == 0) {
            edited.holdStartMs = 0.15 * edited.frames.back().timeMs;
            edited.holdEndMs = 0.4 * edited.frames.back().timeMs;
        }
    };
    return {
        .spec = &parameter->spec,
        .id = "zone." + toQt(key),
        .get = [this, parameter] { return zone() ? std::optional(parameter->get(*zone())) : std::nullopt; },
        .set =
            [this, parameter, name, change](double value) {
                if (const PartialZones::Shared from = zone(); from && parameter->spec.key == "key")
                    moveZone(*from, static_cast<int>(value), from->velocity);
                else
                    editZone(name, [&](PartialZone& edited) { change(edited, value); });
            },
        .name = name};
}

Binding ZoneFocus::bindFrame()
{
    return {.spec = &kPickedFrameSpec,
            .id = "view.frame",
            .get = [this] { return zone() ? std::optional(frame() + 1.0) : std::nullopt; },
            .set = [this](double value) { pickFrame(static_cast<int>(value) - 1); }};
}

Binding ZoneFocus::bindPartial()
{
    return {.spec = &kPickedPartialSpec,
            .id = "view.partial",
            .get =
                [this] {
                    return zone() && !zone()->ratios.empty() ? std::optional(partial() + 1.0) : std::nullopt;
                },
            .set = [this](double value) { pickPartial(static_cast<int>(value) - 1); }};
}

Binding ZoneFocus::bindRatio()
{
    const auto hasPartials = [this] { return zone() && !zone()->ratios.empty(); };
    return {.spec = &kPartialRatioSpec,
            .id = "zone.ratio",
            .get =
                [this, hasPartials] {
                    return hasPartials() ? std::optional<double>(zone()->ratios[partial()]) : std::nullopt;
                },
            .set =
                [this, hasPartials](double value) {
                    if (hasPartials())
                        setRatio(*zone(), partial(), value);
                }};
}

} // namespace timbrel::editor
