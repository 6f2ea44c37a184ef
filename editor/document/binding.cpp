#include "editor/document/binding.h"

#include "engine/model/source_spec.h"

namespace timbrel::editor {

Binding bindPatch(Document& document, std::string_view key)
{
    return bindItem<Patch>(document, "patch", key, [&document](auto& library) {
        return &library.patches[document.selection().patch];
    });
}

Binding bindSource(Document& document, std::string_view source, const ParamSpec& spec)
{
    return {.spec = &spec,
            .id = toQt(source) + '.' + toQt(spec.key),
            .get = [&document, &spec, source = std::string(source)]() -> std::optional<double> {
                const Patch& patch = document.patch();
                return patch.source == source ? std::optional(sourceValue(patch, spec)) : std::nullopt;
            },
            .set =
                [&document, &spec](double value) {
                    document.editPatch(toQt(spec.label),
                                       [&](Patch& patch) { setSourceValue(patch, spec, value); });
                }};
}

Binding bindStage(Document& document, std::string_view key)
{
    const Parameter<Stage>* parameter = &parameterNamed<Stage>(key);
    return {.spec = &parameter->spec,
            .id = "stage." + toQt(key),
            .get = [&document, parameter] { return parameter->get(document.stage()); },
            .set =
                [&document, parameter](double value) {
                    Stage stage = document.stage();
                    parameter->set(stage, value);
                    document.setStage(stage);
                }};
}

} // namespace timbrel::editor
