#include "engine/model/listening.h"

#include "engine/model/midi.h"
#include "engine/model/parameters.h"

#include <algorithm>

namespace timbrel {
namespace {

struct NamedController {
    int number;
    Controller onModule;
    ModSource signal;
};

constexpr NamedController kNamedControllers[] = {
    {cc::kModWheel, Controller::ModWheel, ModSource::ModWheel},
    {cc::kBreath, Controller::Breath, ModSource::Breath},
    {cc::kFoot, Controller::Foot, ModSource::Foot},
    {cc::kExpression, Controller::Expression, ModSource::Expression},
    {cc::kEffect1, Controller::Sustain, ModSource::Sustain},
    {cc::kSustain, Controller::Sustain, ModSource::Sustain},
    {cc::kSlide, Controller::None, ModSource::Slide}};

const NamedController* findController(int number)
{
    const auto* found = std::ranges::find(kNamedControllers, number, &NamedController::number);
    return found == std::end(kNamedControllers) ? nullptr : found;
}

/// Whether a setting of the patch's source that `chooses` has this value.
template <typename Chooses>
bool hasSetting(const Patch& patch, SourceCatalog sources, const Chooses& chooses, double value)
{
    const SourceSpec* source = findSource(sources, patch.source);
    return source && std::ranges::any_of(source->parameters, [&](const ParamSpec& spec) {
               return chooses(spec) && sourceValue(patch, spec) == value;
           });
}

} // namespace

bool moduleListensTo(const Instrument& instrument, int controller)
{
    const NamedController* named = findController(controller);
    if (!named || named->onModule == Controller::None)
        return false;
    const Controller wanted = named->onModule;
    const Patch& patch = instrument.patch;
    const auto scales = [&](const Envelope& envelope) { return envelope.gainSource == wanted; };
    const auto moves = [&](const Lfo& lfo) {
        return lfo.enabled && (lfo.rateSource == wanted || lfo.depthSource == wanted);
    };
    return (patch.usesWaveSet() && instrument.waveSet.intensitySource == wanted) ||
           std::ranges::any_of(std::span(patch.envelopes).first(indexOf(EnvelopeId::TremoloDepth)), scales) ||
           std::ranges::any_of(patch.lfos, moves);
}

bool takesSignal(const Patch& patch, ModSource signal, SourceCatalog sources)
{
    const auto isFed = [&](const ModRoute& route) { return route.source == signal || route.via == signal; };
    const auto choosesSignal = [](const ParamSpec& spec) {
        return spec.choices.data() == modSourceChoices().data();
    };
    return std::ranges::any_of(patch.modulation, isFed) ||
           hasSetting(patch, sources, choosesSignal, static_cast<double>(indexOf(signal)));
}

bool studioListensTo(const Instrument& instrument, int controller, SourceCatalog sources)
{
    const Patch& patch = instrument.patch;
    const NamedController* named = findController(controller);
    const auto isFed = [&](const ModRoute& route) {
        return route.controller == controller &&
               (route.source == ModSource::Controller || route.via == ModSource::Controller);
    };
    const auto choosesController = [](const ParamSpec& spec) {
        return spec.key.ends_with("Cc") || spec.key.ends_with("Controller");
    };
    return moduleListensTo(instrument, controller) || (named && takesSignal(patch, named->signal, sources)) ||
           std::ranges::any_of(patch.modulation, isFed) ||
           hasSetting(patch, sources, choosesController, controller);
}

} // namespace timbrel
