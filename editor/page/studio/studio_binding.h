#pragma once

#include "editor/document/binding.h"
#include "engine/model/studio/studio_parameters.h"

namespace timbrel::editor {

/// A voice or effect parameter of the selected patch. The id is its key, which routes know it by too.
Binding bindStudio(Document& document, const StudioParameter& parameter);

/// One of voiceParameters(). Throws std::logic_error for another key.
const StudioParameter& voiceParameter(std::string_view key);

/// `why` gives the reason that the parameter does nothing in a patch, or null.
Binding bindVoice(Document& document, std::string_view key,
                  std::function<const char*(const Patch&)> why = {});

Binding bindMacro(Document& document, std::size_t macro);

inline ModSource macroSource(std::size_t macro)
{
    return static_cast<ModSource>(indexOf(ModSource::Macro1) + macro);
}

} // namespace timbrel::editor
