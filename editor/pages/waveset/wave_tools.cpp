#include "editor/pages/waveset/wave_tools.h"

#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "engine/studio/sources/sieve/parameters.h"

#include <QClipboard>
#include <QGuiApplication>
#include <QMenu>
#include <QScopedValueRollback>

namespace timbrel::editor {
namespace {

namespace sieve = studio::sieve;

const ParamSpec kTiltToolSpec{
    .key = "tiltTool",
    .label = "Tilt",
    .unit = Unit::Decibels,
    .range = {-12, 12},
    .help = "Makes the selected waveforms brighter or darker, by this much per octave."};
const ParamSpec kTiltFromSpec{.key = "tiltFrom",
                              .label = "Tilt above harmonic",
                              .kind = ValueKind::Whole,
                              .range = {1, kHarmonicCount},
                              .initial = 1,
                              .help = "The harmonic above which the tilt acts."};
const ParamSpec kOddEvenSpec{.key = "oddEven",
                             .label = "Odd / even",
                             .unit = Unit::Level,
                             .range = {-1, 1},
                             .help = "Left fades out the even harmonics, and right the odd ones."};

/// One of the Sieve's parameters, as far as it makes sense for 32 harmonics in either engine.
ParamSpec generatorSpec(sieve::Param parameter, std::string_view label, std::optional<Range> travel = {})
{
    ParamSpec spec = sieve::specOf(parameter);
    spec.label = label;
    spec.engines = Engines::Both;
    if (travel)
        spec.knobRange = travel;
    return spec;
}

/// Each line of numbers is a waveform, so a row of a spreadsheet or of a library file can be pasted too.
std::vector<Spectrum> spectraIn(QString text)
{
    std::vector<Spectrum> found;
    for (const QChar separator : QString("[],;"))
        text.replace(separator, ' ');
    for (const QString& line : text.split('\n')) {
        const QStringList words = line.simplified().split(' ', Qt::SkipEmptyParts);
        Spectrum spectrum{};
        for (int harmonic = 0; harmonic < std::min<int>(words.size(), kHarmonicCount); ++harmonic) {
            bool isNumber = false;
            spectrum[harmonic] = words[harmonic].toFloat(&isNumber);
            if (!isNumber || !std::isfinite(spectrum[harmonic]) || spectrum[harmonic] < 0)
                return {};
        }
        if (!words.isEmpty())
            found.push_back(std::ranges::max(spectrum) > 1 ? spectra::normalised(spectrum) : spectrum);
    }
    return found;
}

} // namespace

WaveTools::WaveTools(Context& context, WaveFocus& focus) : context_(context), focus_(focus)
{
    static const ParamSpec partials =
        generatorSpec(sieve::Param::Partials, "Partials", Range{1, kHarmonicCount});
    static const ParamSpec tilt = generatorSpec(sieve::Param::Tilt, "Slope", Range{-1, 0.8});
    static const ParamSpec primes = generatorSpec(sieve::Param::Sieve, "Sieve");
    static const ParamSpec comb = [] {
        ParamSpec spec = generatorSpec(sieve::Param::Delay, "Comb");
        spec.help = "Cuts evenly spaced notches. At 100 % every other harmonic is gone.";
        return spec;
    }();
    const auto shaper = [this](const ParamSpec& spec, auto& value) {
        return new Slider(context_, bindView(spec, value, [this] { reshape(); }));
    };
    const auto generator = [this](const ParamSpec& spec, double& value) {
        return new Knob(context_, bindView(spec, value, [this] { generate(); }));
    };
    QLayout* tools = column({{makeButtons(), 100},
                             row({{shaper(kTiltToolSpec, shaping_.dbPerOctave), 4},
                                  {shaper(kOddEvenSpec, shaping_.oddToEven)->labelled("Odd/even"), 5}},
                                 4),
                             shaper(kTiltFromSpec, shaping_.fromHarmonic),
                             kSpring},
                            4);
    QLayout* generators = row({generator(partials, generator_.partials), generator(tilt, generator_.tilt),
                               generator(primes, generator_.sieve), generator(comb, generator_.comb)},
                              0);
    setLayout(column({{new Panel("Tools", tools), 2}, {new Panel("Replace the drawing", generators), 1}}));
    setFixedWidth(228);
    connect(&focus, &WaveFocus::moved, this, [this] { forgetShaping(); });
    connect(&context.document, &Document::libraryChanged, this, [this] { forgetShaping(); });
}

QLayout* WaveTools::makeButtons()
{
    const auto tool = [this](const QString& name, const QString& tip,
                             std::function<Spectrum(const Spectrum&)> action) {
        return makeButton(name, tip, [this, name, action = std::move(action)] { transform(name, action); });
    };
    QPushButton* const buttons[] = {
        makeMenuButton("Shape", "Replaces the selected waveforms with a classic one.",
                       [this](QMenu& menu) { fillShapeMenu(menu); }),
        tool("Smooth", "Evens out neighbouring harmonics.", spectra::smoothed<float, kHarmonicCount>),
        tool("Randomise", "Moves each harmonic by up to 3 dB.",
             [this](const Spectrum& spectrum) { return spectra::randomised(spectrum, 3, random_); }),
        tool("Normalise", "Raises the strongest harmonic to 100 %.", spectra::normalised),
        makeButton("Copy", "Copies the selected waveforms, as lines of numbers.", [this] { copy(); }),
        makeButton("Paste", "Pastes onto the selected waveforms, repeating what was copied.",
                   [this] { paste(); }),
        makeMenuButton("Fill", "Copies the selected waveforms along an axis.",
                       [this](QMenu& menu) { fillAxisMenu(menu, "Fill", spectra::fillAlong); }),
        makeMenuButton(
            "Interpolate",
            "Blends between the selected waveforms along an axis. With one selected, between the two ends.",
            [this](QMenu& menu) { fillAxisMenu(menu, "Interpolate", spectra::interpolateAlong); }),
    };
    auto* grid = new QGridLayout;
    grid->setSpacing(4);
    for (int place = 0; QPushButton * button : buttons) {
        button->setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Preferred);
        button->setMaximumHeight(44);
        grid->addWidget(button, place / 2, place % 2);
        ++place;
    }
    return grid;
}

void WaveTools::transform(const QString& label, const std::function<Spectrum(const Spectrum&)>& tool)
{
    focus_.replaceSelected(label, [&](int index) { return tool(focus_.waveSet().waveforms[index]); });
}

void WaveTools::fillShapeMenu(QMenu& menu)
{
    for (const spectra::Preset& preset : spectra::presets())
        menu.addAction(toQt(preset.label), this, [this, &preset] {
            focus_.replaceSelected(toQt(preset.label), [&](int) { return preset.spectrum(); });
        });
    menu.addSeparator();
    menu.addAction("Drop harmonics below -30 dB", this, [this] {
        transform("Drop weak harmonics",
                  [](const Spectrum& spectrum) { return spectra::withoutWeak(spectrum, 30); });
    });
}

void WaveTools::fillAxisMenu(QMenu& menu, const QString& label,
                             void (*tool)(WaveSet&, const spectra::WaveMask&, spectra::Axis))
{
    const auto offer = [&](const QString& caption, spectra::Axis axis) {
        menu.addAction(caption, this, [this, label, tool, axis] {
            focus_.editWaveSet(label, [&](WaveSet& waveSet) { tool(waveSet, focus_.selected(), axis); });
        });
    };
    offer("Across the keyboard", spectra::Axis::Sectors);
    offer("Through the layers", spectra::Axis::Layers);
    offer("Along the morph", spectra::Axis::Waves);
}

void WaveTools::copy() const
{
    QString text;
    for (int index = 0; index < kWaveformCount; ++index) {
        if (!focus_.selected()[index])
            continue;
        QStringList levels;
        for (const float level : focus_.waveSet().waveforms[index])
            levels.append(QString::number(level, 'g', std::numeric_limits<float>::max_digits10));
        text += levels.join('\t') + '\n';
    }
    QGuiApplication::clipboard()->setText(text);
}

void WaveTools::paste()
{
    const std::vector<Spectrum> copied = spectraIn(QGuiApplication::clipboard()->text());
    if (copied.empty())
        return context_.say("The clipboard holds no harmonic levels. Copy a waveform, or a line of numbers.");
    std::size_t next = 0;
    focus_.replaceSelected("Paste", [&](int) { return copied[next++ % copied.size()]; });
}

void WaveTools::reshape()
{
    const QScopedValueRollback reshaping(isReshaping_, true);
    if (!unshaped_)
        unshaped_ = focus_.waveSet();
    focus_.replaceSelected("Tilt and balance", [this](int index) {
        return spectra::tilted(spectra::balanced(unshaped_->waveforms[index], shaping_.oddToEven),
                               shaping_.dbPerOctave, shaping_.fromHarmonic);
    });
}

void WaveTools::forgetShaping()
{
    if (isReshaping_ || !unshaped_)
        return;
    unshaped_.reset();
    shaping_ = {.fromHarmonic = shaping_.fromHarmonic};
    update();
}

void WaveTools::generate()
{
    Spectrum spectrum{};
    std::copy_n(sieve::amplitudesOf(generator_).begin(), kHarmonicCount, spectrum.begin());
    focus_.replaceSelected("Generate", [&](int) { return spectra::normalised(spectrum); });
}

} // namespace timbrel::editor
