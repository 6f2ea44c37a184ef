#include "editor/shell/status_line.h"

#include "editor/widgets/panel.h"
#include "engine/model/counted.h"

#include <QProgressBar>

namespace timbrel::editor {
namespace {

constexpr int kMessageShownMs = 8000;
constexpr int kNoticeTurnMs = 5000;

} // namespace

StatusLine::StatusLine(Context& context, DeviceHost& host, const Transport& transport)
    : context_(context), host_(host), transport_(transport), message_(makeCaption({})),
      taskTitle_(makeCaption({}, theme::kText)), progress_(new QProgressBar),
      cancel_(makeButton("Cancel", "Stops this work.",
                         [this] {
                             if (const auto task = context_.tasks.current())
                                 task->cancel();
                         })),
      transportState_(makeCaption({}, theme::kLive)), load_(makeCaption({}))
{
    message_->setObjectName("message");
    message_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    load_->setObjectName("load");
    load_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    // A size of its own spares the window a new layout each time that a figure changes.
    load_->setFixedSize(400, 18);
    progress_->setAccessibleName("Progress");
    progress_->setFixedWidth(120);
    progress_->setTextVisible(false);
    cancel_->setObjectName("cancelTask");
    cancel_->setStyleSheet("padding: 1px 8px;");
    setFixedHeight(18);
    setLayout(row({{message_, 1}, taskTitle_, progress_, cancel_, transportState_, load_}));
    connect(&context, &Context::said, this, [this](const QString& text) {
        said_ = text;
        sinceSaid_.start();
        refresh();
    });
    connect(&context, &Context::noticed, this, [this](const QString& text) {
        notices_.append(text);
        refresh();
    });
    // What the song's other sounds ignored is no longer true.
    connect(&transport, &Transport::changed, this, [this, used = transport.usesGeneralMidi()]() mutable {
        if (std::exchange(used, transport_.usesGeneralMidi()) == transport_.usesGeneralMidi())
            return;
        notices_.clear();
        sinceSaid_.invalidate();
        refresh();
    });
    connect(&context.document, &Document::retraced, this, [this] { sinceSaid_.invalidate(); });
    connect(&context.tasks, &Tasks::changed, this, &StatusLine::refresh);
    connect(&pace_, &QTimer::timeout, this, &StatusLine::refresh);
    pace_.start(250);
    refresh();
}

void StatusLine::refresh()
{
    const DeviceStatus status = host_.status();
    showMessageOrNotice(status);
    showTask();
    transportState_->setText(transport_.describe());
    const QString voices = toQt(counted(context_.report().engine.voiceCount, "voice", "voices"));
    if (context_.synth.isHosted())
        return load_->setText(voices);
    const QString device =
        status.output.api.empty() || status.output.api == "null"
            ? "No output"
            : QString("%1, %2 kHz").arg(toQt(status.output.api)).arg(status.rateHz / 1000.0);
    load_->setText(QStringList{voices, QString("CPU %1 %").arg(qRound(100 * status.cpuLoad)),
                               toQt(counted(status.dropouts, "dropout", "dropouts")), device}
                       .join("   ·   "));
    QString tip = "Audio: " + toQt(status.output.api + ' ' + status.output.device);
    for (const std::string& input : status.midiInputs)
        tip += "\nMIDI: " + toQt(input);
    load_->setToolTip(plainTip(tip));
}

void StatusLine::showMessageOrNotice(const DeviceStatus& status)
{
    const bool learning = !context_.midiLearn.waitingId().isEmpty();
    // Each notice comes only once, so they take turns.
    if (!notices_.isEmpty() && (!sinceSaid_.isValid() || sinceSaid_.elapsed() > kNoticeTurnMs)) {
        said_ = notices_.takeFirst();
        sinceSaid_.start();
    }
    const bool saying = sinceSaid_.isValid() && sinceSaid_.elapsed() < kMessageShownMs;
    const QString text = learning ? "Move a knob or slider on your MIDI controller."
                         : saying ? said_
                                  : toQt(status.notice);
    const QString shown =
        message_->fontMetrics().elidedText(text.simplified(), Qt::ElideRight, message_->width());
    if (shown == message_->text())
        return;
    message_->setText(shown);
    message_->setToolTip(text.isEmpty() ? text : plainTip(text));
    setColour(*message_, learning ? theme::kLive : saying ? theme::kText : theme::kWarning);
}

void StatusLine::showTask()
{
    const std::shared_ptr<Task> task = context_.tasks.current();
    for (QWidget* widget : std::initializer_list<QWidget*>{taskTitle_, progress_, cancel_})
        widget->setVisible(task != nullptr);
    if (task) {
        taskTitle_->setText(task->title().left(48));
        progress_->setValue(qRound(100 * task->fraction()));
    }
}

} // namespace timbrel::editor
