#include "editor/routes/source_strip.h"

#include "editor/page/studio/studio_binding.h"
#include "editor/routes/source_chip.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {

QWidget* makeSourceStrip(Context& context)
{
    using enum ModSource;
    Document& document = context.document;
    QBoxLayout* all = row({}, 3);
    for (std::size_t macro = 0; macro < kMacroCount; ++macro) {
        auto* slider = new Slider(context, bindMacro(document, macro));
        slider->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        slider->setMinimumWidth(96);
        const auto showName = [&document, slider, macro] {
            slider->labelled(toQt(macroLabel(document.patch(), macro)));
        };
        QObject::connect(&document, &Document::changed, slider, showName);
        showName();
        all->addLayout(row({new SourceChip(context, macroSource(macro), {}), {slider, 1}}, 1), 4);
    }
    all->addSpacing(5);
    for (const auto& [source, caption] : {std::pair(Lfo1, "LFO 1"),
                                          {Lfo2, "LFO 2"},
                                          {Random, "Random"},
                                          {FilterEnvelope, "Filter env"},
                                          {ModEnvelope, "Mod env"},
                                          {Velocity, "Velocity"},
                                          {Key, "Key"},
                                          {ModWheel, "Wheel"},
                                          {Pressure, "Pressure"}})
        all->addWidget(new SourceChip(context, source, caption), 1);
    auto* strip = new QWidget;
    strip->setLayout(all);
    return strip;
}

} // namespace timbrel::editor
