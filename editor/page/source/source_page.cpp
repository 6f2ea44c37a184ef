#include "editor/page/source/source_page.h"

#include "editor/page/source/convert_dialog.h"
#include "editor/routes/routes.h"
#include "editor/widgets/panel.h"
#include "engine/studio/sources/shared/values.h"

namespace timbrel::editor {

SourcePage::SourcePage(Context& context, const SourceSpec& source) : Page(context), source_(source) {}

bool SourcePage::reveal(const Place& place)
{
    if (place.kind != ItemKind::Patch || document().patch().source != source_.key)
        return false;
    if (place.parameter == "source")
        return focusControl("convert");
    return !place.element && focusControl(toQt(source_.key) + '.' + toQt(place.parameter));
}

Binding SourcePage::bind(const ParamSpec& spec, WhyInert why)
{
    Binding binding = bindSource(document(), source_.key, spec);
    if (why)
        binding.whyInert = [this, why = std::move(why)] {
            return QString(why(studio::valuesOf(document().patch(), source_.parameters)));
        };
    return binding;
}

QPushButton* SourcePage::makeConvertButton()
{
    QPushButton* button =
        makeButton("Convert to WaveSet…",
                   "Makes a copy of this patch that the module can play, and says what it loses.", [this] {
                       if (const std::optional<int> made =
                               offerConversion(context(), this, document().selection().patch))
                           document().play(ItemKind::Patch, *made);
                   });
    button->setObjectName("convert");
    return button;
}

void SourcePage::animate()
{
    const studio::SourceParameters settings = studio::valuesOf(document().patch(), source_.parameters);
    const std::span<const VoiceState> voices = context().patchVoices();
    for (const auto& [knob, index] : knobs_) {
        const float live = voices.empty() ? settings[index] : voices.front().sourceValues[index];
        const bool routed = liveShiftOf(context(), source_.parameters[index].key).has_value();
        knob->setLiveValue(!routed && live != settings[index] ? std::optional<double>(live) : std::nullopt);
    }
}

} // namespace timbrel::editor
