#include "editor/session/settings_dialog.h"

#include "editor/page/dialogs.h"
#include "editor/widgets/panel.h"
#include "engine/module/clock.h"

#include <QComboBox>
#include <QFormLayout>

namespace timbrel::editor {
namespace {

/// Where the value stands in the list. One that is not there, such as an unplugged device, is added.
template <typename Value>
qsizetype placeAmong(std::vector<Value>& values, const Value& value)
{
    if (std::ranges::find(values, value) == values.end())
        values.push_back(value);
    return std::ranges::find(values, value) - values.begin();
}

template <typename Value, typename Caption>
QStringList captionsOf(const std::vector<Value>& values, const Caption& captionOf)
{
    QStringList captions;
    for (const Value& value : values)
        captions.append(captionOf(value));
    return captions;
}

template <typename Value>
void changeInput(Preferences& preferences, Value realtime::InputFilter::*field, Value value)
{
    realtime::InputFilter input = preferences.input();
    input.*field = value;
    preferences.setInput(input);
}

/// A server or a device may not grant what is chosen. The choice then says what it gives instead.
void showInUse(QComboBox& box, const QString& instead)
{
    for (int i = 0; i < box.count(); ++i) {
        const QString caption = box.itemData(i).toString();
        const bool differs = i == box.currentIndex() && !instead.isEmpty();
        box.setItemText(i, differs ? caption + " (" + instead + " in use)" : caption);
    }
}

QString describeOutput(const DeviceStatus& status)
{
    QString text = "Playing through " + toQt(status.output.device) + " on " + toQt(status.output.api) + '.';
    if (status.latencySeconds)
        text +=
            QString(" From key to output takes about %1 ms, and the Module engine looks ahead another %2 ms.")
                .arg(qRound(1000 * *status.latencySeconds))
                .arg(qRound(1000 * module::kLatencyFrames / module::kRateHz));
    return text;
}

} // namespace

SettingsDialog::SettingsDialog(Context& context, Preferences& preferences, QWidget* parent)
    : QDialog(parent), context_(context), preferences_(preferences), form_(new QFormLayout),
      status_(makeNote()), rom_(makeLabel({}, theme::kText))
{
    setWindowTitle("Settings");
    setMinimumWidth(480);
    status_->setObjectName("deviceStatus");
    status_->setMinimumHeight(84);
    status_->setAlignment(Qt::AlignTop);
    form_->setSpacing(theme::kGap);
    addAudioChoices();
    addMidiChoices();
    addRomChoice();
    QLayout* all = column(
        {form_, status_, row({kSpring, makeButton("Close", "Closes the settings.", [this] { accept(); })})},
        16);
    all->setContentsMargins(16, 16, 16, 16);
    setLayout(all);
    resize(minimumWidth(), all->minimumSize().height());
    auto* watch = new QTimer(this);
    connect(watch, &QTimer::timeout, this, &SettingsDialog::showStatus);
    watch->start(250);
    showStatus();
}

QComboBox* SettingsDialog::addChoice(const QString& label, const QStringList& captions, qsizetype current,
                                     std::function<void(int)> choose)
{
    auto* box = new QComboBox;
    box->setObjectName(label);
    box->setAccessibleName(label);
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    for (const QString& caption : captions)
        box->addItem(caption, caption);
    box->setCurrentIndex(static_cast<int>(current));
    connect(box, &QComboBox::activated, this, std::move(choose));
    form_->addRow(label, box);
    return box;
}

void SettingsDialog::addAudioChoices()
{
    const DeviceChoice now = preferences_.devices();
    std::vector<AudioOutputName> outputs = preferences_.host().audioOutputs();
    outputs.insert(outputs.begin(), AudioOutputName{});
    const qsizetype output = placeAmong(outputs, {now.audioApi, now.audioDevice});
    const auto outputCaption = [](const AudioOutputName& name) {
        return name == AudioOutputName{} ? "Automatic"
                                         : toQt(name.api + (name.device.empty() ? "" : ": ") + name.device);
    };
    addChoice("Audio output", captionsOf(outputs, outputCaption), output, [this, outputs](int index) {
        preferences_.changeDevices([&](DeviceChoice& choice) {
            choice.audioApi = outputs[index].api;
            choice.audioDevice = outputs[index].device;
        });
    });

    std::vector<int> rates{0, 44100, 48000, 88200, 96000};
    const qsizetype rate = placeAmong(rates, now.rateHz);
    rate_ = addChoice(
        "Sample rate",
        captionsOf(rates, [](int hz) { return hz == 0 ? "The device's own" : QString("%1 Hz").arg(hz); }),
        rate, [this, rates](int index) {
            preferences_.changeDevices([&](DeviceChoice& choice) { choice.rateHz = rates[index]; });
        });

    std::vector<int> buffers{32, 64, 128, 256, 512, 1024, 2048};
    const qsizetype buffer = placeAmong(buffers, now.bufferFrames);
    const auto bufferCaption = [](int frames) { return QString("%1 frames").arg(frames); };
    buffer_ = addChoice("Buffer", captionsOf(buffers, bufferCaption), buffer, [this, buffers](int index) {
        preferences_.changeDevices([&](DeviceChoice& choice) { choice.bufferFrames = buffers[index]; });
    });
}

void SettingsDialog::addMidiChoices()
{
    std::vector<std::string> inputs = preferences_.host().midiInputs();
    inputs.insert(inputs.begin(), std::string());
    const qsizetype input = placeAmong(inputs, preferences_.devices().midiInput);
    addChoice(
        "MIDI input",
        captionsOf(inputs, [](const std::string& name) { return name.empty() ? "All inputs" : toQt(name); }),
        input, [this, inputs](int index) {
            preferences_.changeDevices([&](DeviceChoice& choice) { choice.midiInput = inputs[index]; });
        });

    QStringList channels{"All channels"};
    for (int channel = 1; channel <= kMidiChannelCount; ++channel)
        channels.append(QString::number(channel));
    addChoice("Input channel", channels, preferences_.input().channel.value_or(-1) + 1, [this](int index) {
        changeInput(preferences_, &realtime::InputFilter::channel,
                    index > 0 ? std::optional(index - 1) : std::nullopt);
    });

    std::vector<int> steps;
    for (int semitones = 24; semitones >= -24; --semitones)
        steps.push_back(semitones);
    const qsizetype step = placeAmong(steps, preferences_.input().transpose);
    const auto stepCaption = [](int semitones) {
        return semitones == 0 ? "None" : QString::asprintf("%+d semitones", semitones);
    };
    addChoice("Transpose", captionsOf(steps, stepCaption), step, [this, steps](int index) {
        changeInput(preferences_, &realtime::InputFilter::transpose, steps[index]);
    });

    addChoice(
        "Program changes", {"Followed", "Ignored"}, preferences_.input().programChanges ? 0 : 1,
        [this](int index) { changeInput(preferences_, &realtime::InputFilter::programChanges, index == 0); });
}

void SettingsDialog::addRomChoice()
{
    const auto load = [this](const std::filesystem::path& path) {
        context_.attempt([&] { preferences_.setRom(path); });
        showStatus();
    };
    QPushButton* choose = makeButton(
        "Choose…", "Takes the noise and transients from a ROM file or your module's firmware.", [this, load] {
            if (const auto path =
                    chooseFileToOpen(this, "Choose a sample ROM", "ROM or firmware (*.bin *.rom *.hex)"))
                load(*path);
        });
    form_->addRow("Sample ROM", row({{rom_, 1},
                                     choose,
                                     makeButton("Reset", "Goes back to Timbrel's own noise and transients.",
                                                [load] { load({}); })}));
}

void SettingsDialog::showStatus()
{
    const DeviceStatus status = preferences_.host().status();
    const DeviceChoice asked = preferences_.devices();
    const bool isHeard = status.rateHz > 0 && status.output.api != "null";
    const auto unlessGranted = [&](int wanted, int granted, const char* unit) {
        return isHeard && wanted != granted ? QString("%1 %2").arg(granted).arg(unit) : QString();
    };
    showInUse(*rate_, unlessGranted(asked.rateHz, status.rateHz, "Hz"));
    showInUse(*buffer_, unlessGranted(asked.bufferFrames, status.bufferFrames, "frames"));

    QStringList lines;
    if (isHeard)
        lines.append(describeOutput(status));
    if (!status.notice.empty())
        lines.append(toQt(status.notice));
    status_->setText(lines.join('\n'));
    rom_->setText(preferences_.romPath().empty() ? "Built in" : pathToQt(preferences_.romPath().filename()));
}

} // namespace timbrel::editor
