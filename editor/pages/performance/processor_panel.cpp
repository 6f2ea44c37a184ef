#include "editor/pages/performance/processor_panel.h"

#include "editor/document/binding.h"
#include "editor/pages/performance/part_edits.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/graph.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {
namespace {

/// The module's 24 voices, four under each processor, in the colour of their channel.
class PolyphonyStrip : public Graph {
public:
    explicit PolyphonyStrip(Context& context)
        : Graph(context, "performance.polyphony", "Polyphony",
                "Each processor gives its channel four voices. Studio shares 256 among all parts.")
    {
        setFixedHeight(26);
        setFocusPolicy(Qt::NoFocus);
    }

protected:
    void paint(Painter& painter) override
    {
        const Performance* performance = document().performance();
        const double each = (width() + 3.0) / kProcessorCount;
        const double cell = each / kTonesPerProcessor;
        const double opacity = document().engine() == EngineKind::Module ? 1 : 0.4;
        for (int processor = 0; performance && processor < kProcessorCount; ++processor) {
            const auto& channels = performance->processorChannels;
            const int channel = channels[processor];
            const Part* part = elementAt(performance->parts, channel);
            const bool plays = part && !part->patch.empty();
            for (int voice = 0; voice < kTonesPerProcessor; ++voice)
                painter.box(QRectF(processor * each + voice * cell, 0, cell - 3, 7),
                            theme::faded(plays ? theme::series(channel) : theme::kOutline, opacity), 2);
            if (std::ranges::find(channels, channel) == channels.begin() + processor)
                painter.text(QRectF(processor * each, 10, each - 6, 16),
                             QString("%1 voices: %2")
                                 .arg(moduleVoicesOf(*performance, channel))
                                 .arg(plays ? toQt(part->patch) : "no patch"),
                             plays ? theme::kDimText : theme::kWarning, Qt::AlignLeft);
        }
    }
};

Binding bindProcessor(Document& document, int processor)
{
    static const ParamSpec spec = [] {
        ParamSpec onModule = kProcessorChannelSpec;
        onModule.range.high = kModulePartCount;
        return onModule;
    }();
    const QString name = QString("Processor %1 channel").arg(processor + 1);
    return {.spec = &spec,
            .id = QString("performance.processor%1").arg(processor + 1),
            .get = [&document, processor]() -> std::optional<double> {
                const Performance* performance = document.performance();
                return performance ? std::optional(performance->processorChannels[processor] + 1.0)
                                   : std::nullopt;
            },
            .set =
                [&document, processor, name](double channel) {
                    editPerformance(document, name, [&](Performance& performance) {
                        performance.processorChannels[processor] = static_cast<int>(channel) - 1;
                    });
                },
            .name = name};
}

QString silentPartsOf(const Performance& performance)
{
    QStringList parts;
    for (int channel = 0; channel < std::min<int>(kModulePartCount, performance.parts.size()); ++channel)
        if (!performance.parts[channel].patch.empty() && moduleVoicesOf(performance, channel) == 0)
            parts.append(QString::number(channel + 1));
    if (parts.isEmpty())
        return {};
    return QString("Silent on the module, with no processor: %1 %2")
        .arg(parts.size() == 1 ? "part" : "parts", parts.join(", "));
}

} // namespace

QWidget* makeProcessorPanel(Context& context)
{
    Document& document = context.document;
    QBoxLayout* choices = row({});
    for (int processor = 0; processor < kProcessorCount; ++processor) {
        const Binding binding = bindProcessor(document, processor);
        choices->addWidget((new ChoiceButtons(context, binding))->labelled({}), 1);
    }
    auto* panel = new Panel("Which part each of the module's processors plays",
                            column({choices, new PolyphonyStrip(context)}, 4));

    QLabel* silent = makeCaption({}, theme::kWarning);
    silent->setObjectName("performance.silentParts");
    panel->addBesideTitle(silent);
    const auto refresh = [&document, silent] {
        silent->setText(document.performance() ? silentPartsOf(*document.performance()) : QString());
    };
    QObject::connect(&document, &Document::changed, silent, refresh);
    refresh();
    auto* haas = new Slider(
        context, bindItem<Performance>(document, "performance", "haasMs", selectedPerformance(document)));
    haas->setFixedWidth(170);
    panel->addToHeading(haas);
    panel->addToHeading(
        makeButton("Share evenly", "Deals the six processors to the first six parts.",
                   [&document] { editPerformance(document, "Share processors", shareProcessors); }));
    return panel;
}

} // namespace timbrel::editor
