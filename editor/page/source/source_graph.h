#pragma once

#include "editor/widgets/graph.h"
#include "engine/studio/sources/shared/values.h"

namespace timbrel::editor {

/// A view of the selected patch's source, which also repaints as its notes move.
class SourceGraph : public Graph {
public:
    SourceGraph(Context& context, std::span<const ParamSpec> parameters, const QString& id,
                const QString& name, const QString& help)
        : Graph(context, id, name, help), parameters_(parameters)
    {
        connect(&context, &Context::voicesMoved, this, [this] { update(); });
    }

protected:
    studio::SourceParameters settings() const { return studio::valuesOf(document().patch(), parameters_); }

    /// Null in silence.
    const VoiceState* newestVoice() const
    {
        return context().patchVoices().empty() ? nullptr : context().patchVoices().data();
    }

    /// As the newest note has them, or else as they are set.
    studio::SourceParameters liveValues() const
    {
        return newestVoice() ? newestVoice()->sourceValues : settings();
    }

    void edit(const ParamSpec& spec, double value)
    {
        document().editPatch(toQt(spec.label),
                             [&](Patch& patch) { setSourceValue(patch, spec, spec.constrain(value)); });
    }

    /// Turns a parameter by a share of its knob's travel.
    void turn(const ParamSpec& spec, double travel)
    {
        if (travel != 0)
            edit(spec, spec.valueAt(spec.positionOf(sourceValue(document().patch(), spec)) + travel));
    }

private:
    std::span<const ParamSpec> parameters_;
};

} // namespace timbrel::editor
