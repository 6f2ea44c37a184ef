#pragma once

#include "editor/document/binding.h"
#include "engine/model/studio/studio_parameters.h"

#include <QColor>

class QMenu;

// The modulation routes of the selected patch, as the knobs, the source strip and the matrix see them.

namespace timbrel::editor {

class Context;

const SourceSpec& selectedSource(const Document& document);
/// By the key that a route names it by.
std::optional<StudioParameter> findInPatch(const Document& document, std::string_view key);

/// The key by which a route would aim at this control. Empty if none can.
std::string routeTargetOf(const Binding& binding, const Patch& patch);

/// A macro goes by its name.
QString labelOf(ModSource source, const Patch& patch);
/// One colour each for envelopes, LFOs, macros, and what the player does.
QColor colourOf(ModSource source);
bool isRouted(ModSource source, const Patch& patch);

/// The least and the most that a route can add to its target's knob position.
Range reachOf(const ModRoute& route);
/// In the target's own unit: "500 Hz to 2 kHz".
QString reachText(const Document& document, const ModRoute& route);

/// How far routes have moved this target's knob on the newest note. Empty if none is moving it.
std::optional<double> liveShiftOf(const Context& context, std::string_view target);
/// The parameter's value on the newest note, or else its setting.
double liveValueOf(const Context& context, const StudioParameter& parameter);

/// Adds a route that is deep enough to hear, or says why not.
void addRoute(Context& context, ModSource source, const std::string& target);
void removeRoute(Document& document, int index);
/// The id is "route1.`key`" for index 0.
Binding bindRoute(Document& document, int index, std::string_view key);

/// The most used sources, then the others in submenus.
void fillSourceMenu(QMenu& menu, const Patch& patch, const std::function<void(ModSource)>& choose);
/// A submenu for each group of parameters.
void fillTargetMenu(QMenu& menu, const Document& document,
                    const std::function<void(const std::string& key)>& choose);

} // namespace timbrel::editor
