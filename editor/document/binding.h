#pragma once

#include "editor/document/document.h"
#include "editor/document/qt_text.h"
#include "engine/model/parameters.h"

namespace timbrel::editor {

/// Ties a control to one value. Any pair of functions will do; those below cover the model.
struct Binding {
    const ParamSpec* spec = nullptr; ///< Must outlive the control.
    /// Unique and stable, such as "patch.gainDb": MIDI learn saves it, and it is the control's objectName.
    QString id;
    std::function<std::optional<double>()> get; ///< Empty while there is nothing to edit.
    std::function<void(double)> set;            ///< Gets a valid value.
    QString name = toQt(spec->label);           ///< For screen readers, tooltips and the undo step.
    /// Why the value does nothing at present, or empty. `spec->engines` need not be repeated here.
    std::function<QString()> whyInert{};
    QString zeroText{}; ///< Shown in place of 0, where that has a meaning of its own.

    Binding&& inertWhen(std::function<QString()> reason) &&
    {
        whyInert = std::move(reason);
        return std::move(*this);
    }
};

/// Throws std::logic_error for a key that is not in the table.
template <typename Owner>
const Parameter<Owner>& parameterNamed(std::string_view key)
{
    if (const Parameter<Owner>* parameter = findParameter<Owner>(key))
        return *parameter;
    throw std::logic_error("no parameter " + std::string(key));
}

/// A parameter of any struct in the library. `locate(auto& library)` returns a pointer to that struct,
/// or null. The id is "`scope`.`key`". `owner` goes before the label in the name: "Part 2" + "volume".
template <typename Owner, typename Locate>
Binding bindItem(Document& document, const QString& scope, std::string_view key, Locate locate,
                 const QString& owner = {})
{
    const Parameter<Owner>* parameter = &parameterNamed<Owner>(key);
    const QString label = toQt(parameter->spec.label);
    const QString name = owner.isEmpty() ? label : owner + ' ' + label.toLower();
    return {.spec = &parameter->spec,
            .id = scope + '.' + toQt(key),
            .get = [&document, parameter, locate]() -> std::optional<double> {
                const Owner* item = locate(document.library());
                return item ? std::optional(parameter->get(*item)) : std::nullopt;
            },
            .set =
                [&document, parameter, locate, name](double value) {
                    document.edit(name, [&](Library& library) {
                        if (Owner* item = locate(library))
                            parameter->set(*item, value);
                    });
                },
            .name = name};
}

/// Of the selected patch. The id is "patch.`key`".
Binding bindPatch(Document& document, std::string_view key);

/// Of the selected patch, while it uses this source. The id is "`source`.`key`".
Binding bindSource(Document& document, std::string_view source, const ParamSpec& spec);

/// The id is "stage.`key`".
Binding bindStage(Document& document, std::string_view key);

/// A setting of a page, kept in `value`, which must outlive the control. The id is "view.`key`".
template <typename Value>
Binding bindView(const ParamSpec& spec, Value& value, std::function<void()> changed)
{
    using Number = std::conditional_t<std::is_floating_point_v<Value>, double, int>;
    return {.spec = &spec,
            .id = "view." + toQt(spec.key),
            .get = [&value] { return static_cast<double>(static_cast<Number>(value)); },
            .set =
                [&value, changed = std::move(changed)](double next) {
                    value = static_cast<Value>(static_cast<Number>(next));
                    changed();
                }};
}

} // namespace timbrel::editor
