#include "editor/page/source/convert_dialog.h"

#include "editor/widgets/choices.h"
#include "editor/widgets/graph.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "engine/conversion/convert.h"
#include "engine/model/error.h"
#include "engine/model/library_edits.h"
#include "engine/model/units.h"

#include <QDialog>

namespace timbrel::editor {
namespace {

using conversion::Conversion;
using conversion::Sweep;

/// The five waveforms of a conversion at middle C, each under its value of the sweep.
class SweepGraph : public Graph {
public:
    SweepGraph(Context& context, const std::optional<Conversion>& result, const Sweep& sweep)
        : Graph(context, "convert.waveforms", "Waveforms",
                "The 32 harmonics of the five waveforms at middle C, from -48 to 0 dB."),
          result_(result), sweep_(sweep)
    {
        setFocusPolicy(Qt::NoFocus);
        setMinimumSize(700, 150);
    }

protected:
    void paint(Painter& painter) override
    {
        constexpr double kFloorDb = -48;
        const double each = (width() + 6.0) / kWaveCount;
        for (int wave = 0; wave < kWaveCount; ++wave) {
            const double along = wave / (kWaveCount - 1.0);
            const QRectF cell(wave * each, 0, each - 6, height());
            const QRectF bars = cell.adjusted(6, 24, -6, -6);
            painter.well(cell);
            painter.text(cell.adjusted(0, 4, -8, 0), toQt(sweep_.parameter->format(sweep_.valueAt(along))),
                         theme::kDimText, Qt::AlignRight | Qt::AlignTop);
            const Spectrum spectrum =
                result_ ? result_->instrument.waveSet.spectrumAt({.intensity = 1, .morph = along})
                        : Spectrum{};
            for (int h = 0; h < kHarmonicCount; ++h) {
                const double tall = bars.height() * std::max(0.0, 1 - gainToDb(spectrum[h]) / kFloorDb);
                painter.fillRect(QRect(qRound(bars.left() + h * bars.width() / kHarmonicCount),
                                       qRound(bars.bottom()) - qRound(tall), 2, qRound(tall)),
                                 theme::kAccent);
            }
        }
    }

private:
    const std::optional<Conversion>& result_;
    const Sweep& sweep_;
};

class ConvertDialog : public QDialog {
public:
    ConvertDialog(Context& context, QWidget* parent, const Patch& patch, const QString& reason)
        : QDialog(parent), instrument_(instrumentOf(context.document.library(), patch)),
          parameters_(conversion::sweepableParameters(patch)), sweep_(conversion::suggestedSweep(patch)),
          endSpec_(*sweep_.parameter),
          chosen_(static_cast<int>(std::ranges::find(parameters_, sweep_.parameter) - parameters_.begin()))
    {
        for (const ParamSpec* parameter : parameters_)
            choices_.push_back({parameter->key, parameter->label});
        choiceSpec_.choices = choices_;
        choiceSpec_.initial = chosen_;

        const auto end = [&](const char* id, const char* label, double& value) {
            Binding binding = bindView(endSpec_, value, [this] { changed(); });
            binding.id = id;
            binding.name = label;
            return (new Slider(context, std::move(binding)))->labelled(label);
        };
        auto* choice = new ChoiceBox(context, bindView(choiceSpec_, chosen_, [this] { choose(); }));
        accept_ = makeButton("Add WaveSet patch", "Adds the result to the library, and keeps the original.",
                             [this] { finish(); });
        accept_->setDefault(true);
        losses_->setObjectName("convert.losses");
        losses_->setAlignment(Qt::AlignTop);
        losses_->setMinimumHeight(130);
        QBoxLayout* all =
            column({{new Panel("Sweep", column({row({choice->labelled(""),
                                                     {end("view.from", "From", sweep_.from), 1},
                                                     {end("view.to", "To", sweep_.to), 1}}),
                                                {new SweepGraph(context, result_, sweep_), 1},
                                                sweptBy_})),
                     1},
                    new Panel("What is lost", column({losses_})),
                    row({kSpring, makeButton("Cancel", "Changes nothing.", [this] { reject(); }), accept_})});
        if (!reason.isEmpty()) {
            QLabel* why = makeNote(reason, theme::kText);
            why->setObjectName("convert.reason");
            all->insertWidget(0, why);
        }
        all->setContentsMargins(12, 12, 12, 12);
        setLayout(all);
        setWindowTitle("Convert “" + toQt(patch.name) + "” to WaveSet");

        pause_.setSingleShot(true);
        connect(&pause_, &QTimer::timeout, this, [this] { convert(); });
        convert();
        accept_->setFocus(); // On a control, Enter would start typing.
        resize(sizeHint());  // Qt would stop at two thirds of a small screen, and squeeze the graph.
    }

    const Conversion& conversion() const { return *result_; }

private:
    void choose()
    {
        sweep_ = conversion::suggestedSweep(instrument_.patch, *parameters_[chosen_]);
        endSpec_ = *sweep_.parameter;
        convert();
    }

    /// Converting takes longer than a frame, so it waits for a drag to rest.
    void changed()
    {
        pause_.start(150);
        update();
    }

    void convert()
    {
        pause_.stop();
        QStringList lines;
        try {
            result_ = conversion::convertToWaveSet(instrument_, sweep_);
            for (const std::string& loss : result_->losses)
                lines << "•  " + toQt(loss);
        } catch (const Error& error) {
            result_.reset();
            lines << "Everything: " + toQt(error.what()) + '.';
        }
        losses_->setText(lines.isEmpty() ? "Nothing." : lines.join('\n'));
        sweptBy_->setText(result_ ? toQt(result_->sweptBy) : QString());
        accept_->setEnabled(result_.has_value());
        update();
    }

    void finish()
    {
        if (pause_.isActive())
            convert();
        if (result_)
            accept();
    }

    Instrument instrument_;
    std::vector<const ParamSpec*> parameters_;
    Sweep sweep_;
    ParamSpec endSpec_; ///< That of the swept parameter, at an address that its sliders can keep.
    int chosen_;
    std::vector<Choice> choices_;
    ParamSpec choiceSpec_{.key = "swept",
                          .label = "Swept parameter",
                          .kind = ValueKind::Choice,
                          .help = "What changes from the first waveform to the fifth."};
    std::optional<Conversion> result_;
    QTimer pause_;
    QLabel* sweptBy_ = makeNote();
    QLabel* losses_ = makeNote({}, theme::kText);
    QPushButton* accept_ = nullptr;
};

/// `adopt` is told the new patch's name, within the same undo step.
std::optional<int> convertAndAdd(Context& context, QWidget* parent, const Patch& patch, const QString& reason,
                                 const std::function<void(Library&, const std::string&)>& adopt)
{
    std::optional<int> index;
    context.attempt([&] {
        ConvertDialog dialog(context, parent, patch, reason);
        if (dialog.exec() != QDialog::Accepted)
            return;
        Instrument made = dialog.conversion().instrument;
        made.patch.name += " WaveSet";
        made.patch.description = dialog.conversion().sweptBy;
        context.document.edit("Convert to WaveSet", [&](Library& library) {
            index = addInstrument(library, made);
            adopt(library, library.patches[*index].name);
        });
    });
    return index;
}

void replaceInSet(Library& library, PatchSet& set, const std::string& from, const std::string& to)
{
    std::ranges::replace(set.patches, from, to);
    for (const std::string& name : set.performances)
        if (Performance* performance = findNamed(library.performances, name))
            for (Part& part : performance->parts)
                if (part.patch == from)
                    part.patch = to;
}

} // namespace

std::optional<int> offerConversion(Context& context, QWidget* parent, int patch)
{
    return convertAndAdd(context, parent, context.document.library().patches.at(patch), {},
                         [](Library&, const std::string&) {});
}

bool offerConversions(Context& context, QWidget* parent, int patchSet)
{
    for (;;) {
        const Library& library = context.document.library();
        const Sound sound = soundOf(library, library.patchSets.at(patchSet));
        const auto next = std::ranges::find_if(
            sound.instruments, [](const Instrument& each) { return !each.patch.usesWaveSet(); });
        if (next == sound.instruments.end())
            return true;
        const auto adopt = [&](Library& edited, const std::string& name) {
            replaceInSet(edited, edited.patchSets.at(patchSet), next->patch.name, name);
        };
        const QString reason =
            QString(
                "The module plays only WaveSet patches, and “%1” in “%2” is not one. Convert it to go on: "
                "the PatchSet then uses the new patch, and the original stays in the library.")
                .arg(toQt(next->patch.name), toQt(library.patchSets.at(patchSet).name));
        if (!convertAndAdd(context, parent, next->patch, reason, adopt))
            return false;
    }
}

} // namespace timbrel::editor
