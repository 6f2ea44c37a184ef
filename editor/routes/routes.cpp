#include "editor/routes/routes.h"

#include "editor/page/context.h"
#include "editor/widgets/theme.h"
#include "engine/studio/sources/registry.h"

#include <QMenu>

#include <algorithm>
#include <cmath>

namespace timbrel::editor {
namespace {

bool isSourceAmong(ModSource source, ModSource first, ModSource last)
{
    return source >= first && source <= last;
}

double firstDepthOf(ModSource source, const StudioParameter& target, const Patch& patch)
{
    if (target.spec->unit == Unit::Semitones && isBipolar(source))
        return 0.02; // A vibrato rather than a siren.
    const bool nearTheTop = target.spec->positionOf(target.get(patch)) > 0.8;
    return nearTheTop && !isBipolar(source) ? -0.25 : 0.25;
}

} // namespace

const SourceSpec& selectedSource(const Document& document)
{
    return *findSource(studio::sourceCatalog(), document.patch().source);
}

std::optional<StudioParameter> findInPatch(const Document& document, std::string_view key)
{
    return findStudioParameter(document.patch(), selectedSource(document), key);
}

std::string routeTargetOf(const Binding& binding, const Patch& patch)
{
    if (!binding.spec->modulatable)
        return {};
    // A source's controls have its name before their key.
    std::string key = binding.id.toStdString();
    if (key.starts_with(patch.source + '.'))
        key.erase(0, patch.source.size() + 1);
    return key.find('.') == std::string::npos ? key : std::string();
}

QString labelOf(ModSource source, const Patch& patch)
{
    return isSourceAmong(source, ModSource::Macro1, ModSource::Macro4)
               ? toQt(macroLabel(patch, indexOf(source) - indexOf(ModSource::Macro1)))
               : toQt(modSourceChoices()[indexOf(source)].label);
}

QColor colourOf(ModSource source)
{
    using enum ModSource;
    if (isSourceAmong(source, AmplitudeEnvelope, MorphDepthEnvelope) ||
        isSourceAmong(source, FilterEnvelope, ModEnvelope))
        return theme::series(3);
    if (isSourceAmong(source, TremoloLfo, MorphLfo) || isSourceAmong(source, Lfo1, Random))
        return theme::series(4);
    return theme::series(isSourceAmong(source, Macro1, Macro4) ? 0 : 1);
}

bool isRouted(ModSource source, const Patch& patch)
{
    return std::ranges::any_of(patch.modulation, [source](const ModRoute& route) {
        return route.source == source || route.via == source;
    });
}

Range reachOf(const ModRoute& route)
{
    if (route.source == ModSource::None)
        return {0, 0};
    if (isBipolar(route.source) || isBipolar(route.via))
        return {-std::abs(route.depth), std::abs(route.depth)};
    return {std::min(route.depth, 0.0), std::max(route.depth, 0.0)};
}

QString reachText(const Document& document, const ModRoute& route)
{
    const std::optional<StudioParameter> target = findInPatch(document, route.target);
    if (!target)
        return {};
    const ParamSpec& spec = *target->spec;
    // A WaveSet's parameters and the voice's level are offsets, which have no ends of their own.
    const bool offset = route.target == "voiceLevel" ||
                        (target->home == StudioParameter::Home::Source && document.patch().usesWaveSet());
    const auto shown = [&](double shift) {
        const double value = spec.valueAt(spec.positionOf(target->get(document.patch())) + shift);
        return toQt(spec.format(offset ? value : spec.constrain(value)));
    };
    return shown(reachOf(route).low) + " to " + shown(reachOf(route).high);
}

std::optional<double> liveShiftOf(const Context& context, std::string_view target)
{
    const std::vector<ModRoute>& routes = context.document.patch().modulation;
    const auto route = std::ranges::find(routes, target, &ModRoute::target);
    if (route == routes.end() || context.patchVoices().empty() ||
        context.document.engine() != EngineKind::Studio)
        return std::nullopt;
    return context.patchVoices().front().routeShifts.at(static_cast<std::size_t>(route - routes.begin()));
}

double liveValueOf(const Context& context, const StudioParameter& parameter)
{
    const ParamSpec& spec = *parameter.spec;
    const double setting = parameter.get(context.document.patch());
    const std::optional<double> shift = liveShiftOf(context, parameter.key);
    return shift ? spec.constrain(spec.valueAt(spec.positionOf(setting) + *shift)) : setting;
}

void addRoute(Context& context, ModSource source, const std::string& target)
{
    Document& document = context.document;
    const Patch& patch = document.patch();
    const std::optional<StudioParameter> parameter = findInPatch(document, target);
    if (!parameter)
        return;
    const QString moves = labelOf(source, patch) + " moves " + toQt(parameter->label);
    if (std::ranges::any_of(patch.modulation, [&](const ModRoute& route) {
            return route.source == source && route.via == ModSource::None && route.target == target &&
                   source != ModSource::Controller;
        }))
        return context.say(moves + " already. Drag its dot to change the depth.");
    if (patch.modulation.size() >= kMaxModRoutes)
        return context.say(QString("A patch can have %1 routes. Remove one first.").arg(kMaxModRoutes));
    const ModRoute route{
        .source = source, .depth = firstDepthOf(source, *parameter, patch), .target = target};
    document.editPatch("Add route", [&](Patch& edited) { edited.modulation.push_back(route); });
    const bool filterIsOff = target.starts_with("filter") && document.patch().filter.type == FilterType::Off;
    context.say(moves + (document.engine() == EngineKind::Module ? ". Switch to Studio to hear it."
                         : filterIsOff                           ? ". Choose a type of filter to hear it."
                                                                 : ". Drag its dot to change the depth."));
}

void removeRoute(Document& document, int index)
{
    if (elementAt(document.patch().modulation, index))
        document.editPatch("Remove route", [index](Patch& patch) {
            patch.modulation.erase(patch.modulation.begin() + index);
        });
}

Binding bindRoute(Document& document, int index, std::string_view key)
{
    const auto locate = [&document, index](auto& library) {
        return elementAt(library.patches[document.selection().patch].modulation, index);
    };
    return bindItem<ModRoute>(document, QString("route%1").arg(index + 1), key, locate,
                              QString("Route %1").arg(index + 1));
}

void fillSourceMenu(QMenu& menu, const Patch& patch, const std::function<void(ModSource)>& choose)
{
    using enum ModSource;
    const auto offer = [&](QMenu& into, ModSource first, ModSource last) {
        for (std::size_t index = indexOf(first); index <= indexOf(last); ++index) {
            const auto source = static_cast<ModSource>(index);
            into.addAction(plainCaption(labelOf(source, patch)), &menu, [choose, source] { choose(source); });
        }
    };
    offer(menu, FilterEnvelope, Macro4);
    menu.addSeparator();
    offer(menu, Velocity, ModWheel);
    menu.addSeparator();
    offer(*menu.addMenu("Other envelopes and LFOs"), AmplitudeEnvelope, MorphLfo);
    offer(*menu.addMenu("Pedals and controllers"), Breath, Controller);
    offer(*menu.addMenu("Game controller"), LeftStickX, RightTrigger);
}

void fillTargetMenu(QMenu& menu, const Document& document,
                    const std::function<void(const std::string& key)>& choose)
{
    qDeleteAll(menu.findChildren<QMenu*>(Qt::FindDirectChildrenOnly));
    std::vector<StudioParameter> targets = modTargetsOf(document.patch(), selectedSource(document));
    std::ranges::stable_partition(
        targets, [](const StudioParameter& target) { return target.home == StudioParameter::Home::Source; });
    QMenu* submenu = nullptr;
    for (std::string group; const StudioParameter& target : targets) {
        if (std::exchange(group, target.group) != target.group || !submenu)
            submenu = menu.addMenu(plainCaption(toQt(group)));
        submenu->addAction(plainCaption(toQt(target.label)), &menu,
                           [choose, key = target.key] { choose(key); });
    }
}

} // namespace timbrel::editor
