#include "editor/pages/hardware/module_panel.h"

#include "editor/page/dialogs.h"
#include "editor/page/source/convert_dialog.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"
#include "engine/files/file_io.h"
#include "engine/link/module_image.h"
#include "engine/link/transfer.h"

#include <QLineEdit>
#include <QMenu>
#include <QProgressBar>
#include <QSettings>

#include <algorithm>
#include <cmath>
#include <utility>

namespace timbrel::editor {
namespace {

const ParamSpec kWaitScaleSpec{.key = "waitScale",
                               .label = "Pause length",
                               .unit = Unit::Level,
                               .range = {0.5, 8},
                               .taper = &kLogTaper,
                               .initial = 1,
                               .help =
                                   "The pauses between messages are estimates. Lengthen them if the module "
                                   "hangs or a stored sound comes out wrong."};

const ParamSpec kLiveSpec{.key = "followLive",
                          .label = "Follow edits live",
                          .kind = ValueKind::Switch,
                          .help = "The module takes every edit of the patch and plays the notes that Timbrel "
                                  "plays. A performance plays as it was last stored."};

Sound soundToSend(const Document& document, ItemKind kind)
{
    return kind == ItemKind::Patch ? soundOf(document.library(), document.patch())
                                   : soundOf(document.library(), *document.patchSet());
}

} // namespace

ModulePanel::ModulePanel(Context& context)
    : context_(context), choice_{context.settings.value("hardware/port").toString().toStdString(),
                                 kWaitScaleSpec.constrain(
                                     context.settings.value("hardware/waitScale", 1).toDouble())}
{
    auto* panel = new Panel("Module", column({makeConnectionRows(), makeSendingRows()}, 6));
    panel->addToHeading(connection_);
    setLayout(column({panel}));
    showStatus();
    if (!context.hardware)
        return;
    context.hardware->choose(choice_);
    lastSent_ = context.hardware->lastSent();
    moduleWatch_.setInterval(2000);
    connect(&moduleWatch_, &QTimer::timeout, this, &ModulePanel::lookForModules);
    connect(&context, &Context::polled, this, &ModulePanel::followStatus);
}

QLayout* ModulePanel::makeConnectionRows()
{
    connection_ = makeCaption("Not connected", theme::kFaintText);
    connection_->setObjectName("hardware.connection");
    auto* port = new QLineEdit(toQt(choice_.port));
    port->setObjectName("hardware.port");
    port->setAccessibleName("Port");
    port->setPlaceholderText("Port: automatic");
    port->setToolTip("The module's serial port, such as /dev/ttyACM0. Leave it empty to find the module.");
    connect(port, &QLineEdit::textEdited, this, [this](const QString& text) {
        choice_.port = text.trimmed().toStdString();
        applyChoice();
    });
    connect(port, &QLineEdit::editingFinished, this, &ModulePanel::lookForModules);
    stored_ = makeNote();
    stored_->setObjectName("hardware.stored");
    return column(
        {row({{port, 1},
              {new Slider(context_, bindView(kWaitScaleSpec, choice_.waitScale, [this] { applyChoice(); })),
               1}}),
         stored_},
        6);
}

QLayout* ModulePanel::makeSendingRows()
{
    sendButton_ =
        makeButton("Send patch", "Sends the selected patch to all six processors. It is not stored.",
                   [this] { send(ItemKind::Patch); });
    storeButton_ = makeButton("Store PatchSet…", "Overwrites all that the module holds with this PatchSet.",
                              [this] { store(); });
    cancelButton_ = makeButton("Cancel", "Stops sending, and restarts the module's sound.",
                               [this] { context_.hardware->cancel(); });
    QPushButton* exportButton =
        makeMenuButton("Export", "Writes the bytes that would be sent to a .usb file.", [this](QMenu& menu) {
            menu.addAction("Patch…", this, [this] { exportToFile(ItemKind::Patch); });
            menu.addAction("PatchSet…", this, [this] { exportToFile(ItemKind::PatchSet); })
                ->setEnabled(context_.document.patchSet());
        });
    liveSwitch_ = new Switch(context_, {.spec = &kLiveSpec,
                                        .id = "hardware.live",
                                        .get = [this] { return status_.isLive ? 1.0 : 0.0; },
                                        .set = [this](double live) { setLive(live != 0); }});
    progress_ = new QProgressBar;
    progress_->setAccessibleName("Sending");
    message_ = makeNote();
    message_->setObjectName("hardware.message");
    message_->setAlignment(Qt::AlignTop);
    return column({row({{sendButton_, 1}, {storeButton_, 1}, exportButton}, 6), row({liveSwitch_, kSpring}),
                   row({{progress_, 1}, cancelButton_}), message_},
                  6);
}

void ModulePanel::refresh()
{
    const Document& document = context_.document;
    storeButton_->setEnabled(context_.hardware && !status_.isSending && document.patchSet());
    if (!lastSent_)
        return stored_->setText(
            "Nothing has been stored from this computer, and the module cannot say what it holds.");
    const PatchSet& sent = lastSent_->patchSets.front();
    const PatchSet* current = findNamed(document.library().patchSets, sent.name);
    const bool isSame = current && link::imageOf(soundOf(document.library(), *current)) ==
                                       link::imageOf(soundOf(*lastSent_, sent));
    stored_->setText(QString("Last stored from this computer: %1%2.")
                         .arg(toQt(sent.name), !current ? ""
                                               : isSame ? ", as it is now"
                                                        : ", which has been edited since"));
}

void ModulePanel::showEvent(QShowEvent* event)
{
    QWidget::showEvent(event);
    if (!context_.hardware)
        return;
    lookForModules();
    moduleWatch_.start();
}

void ModulePanel::hideEvent(QHideEvent* event)
{
    QWidget::hideEvent(event);
    moduleWatch_.stop();
}

void ModulePanel::applyChoice()
{
    context_.settings.setValue("hardware/port", toQt(choice_.port));
    context_.settings.setValue("hardware/waitScale", choice_.waitScale);
    if (context_.hardware)
        context_.hardware->choose(choice_);
}

void ModulePanel::lookForModules()
{
    const std::vector<std::string> modules =
        context_.hardware ? context_.hardware->modules() : std::vector<std::string>();
    const bool isNamed = !choice_.port.empty();
    const bool isFound = isNamed ? std::ranges::count(modules, choice_.port) > 0 : modules.size() == 1;
    connection_->setText(isFound           ? "● Found on " + toQt(isNamed ? choice_.port : modules.front())
                         : isNamed         ? "Using the named port"
                         : modules.empty() ? "Not connected"
                                           : "Several found: name a port");
    setColour(*connection_, isFound ? theme::kAccent : theme::kDimText);
}

void ModulePanel::followStatus()
{
    if (!status_.isLive && !status_.isSending)
        return;
    const HardwareStatus before = std::exchange(status_, context_.hardware->status());
    if (before.isSending && !status_.isSending) {
        lastSent_ = context_.hardware->lastSent();
        refresh();
    }
    if (status_ != before)
        showStatus();
    // The page may be out of view by now.
    if (status_.hasFailed && !isVisible())
        context_.fail(toQt(status_.message));
    else if (before.isSending && !status_.isSending && !isVisible())
        context_.say(toQt(status_.message));
}

void ModulePanel::showStatus()
{
    const bool canSend = context_.hardware && !status_.isSending;
    sendButton_->setEnabled(canSend);
    storeButton_->setEnabled(canSend && context_.document.patchSet());
    liveSwitch_->setEnabled(context_.hardware);
    liveSwitch_->update();
    progress_->setVisible(status_.isSending);
    cancelButton_->setVisible(status_.isSending);
    progress_->setValue(static_cast<int>(100 * status_.share));
    QString text = toQt(status_.message);
    if (status_.isSending && status_.secondsLeft > 0)
        text += QString(", %1 s left. Do not play the module meanwhile.").arg(std::ceil(status_.secondsLeft));
    message_->setText(text.isEmpty() ? "Sending has been tested on a stand-in only, not on a physical module."
                                     : text);
    setColour(*message_, status_.hasFailed ? theme::kDanger
                         : text.isEmpty()  ? theme::kFaintText
                                           : theme::kText);
}

void ModulePanel::setLive(bool live)
{
    if (!context_.hardware)
        return;
    context_.hardware->setLive(live);
    status_ = context_.hardware->status();
    showStatus();
}

void ModulePanel::send(ItemKind kind)
{
    const Document& document = context_.document;
    if (!context_.attempt(
            [&] { context_.hardware->send(document.library(), kind, document.selection().indexIn(kind)); }))
        return;
    status_.isSending = true; // So that followStatus() sees it end, however soon that is.
    followStatus();
    showStatus();
}

void ModulePanel::store()
{
    const Document& document = context_.document;
    if (!offerConversions(context_, this, document.selection().patchSet))
        return;
    // A refusal comes before the question, which would otherwise be asked for nothing.
    if (!context_.attempt([&] { link::transferOf(soundToSend(document, ItemKind::PatchSet)); }))
        return;
    const QString question =
        QString("Storing \"%1\" overwrites all 18 patches and 8 performances on the module. Nothing can be "
                "read back from it, so what it holds now will be lost.")
            .arg(toQt(document.patchSet()->name));
    if (ask(this, question, {"Overwrite the module"}))
        send(ItemKind::PatchSet);
}

void ModulePanel::exportToFile(ItemKind kind)
{
    const Document& document = context_.document;
    if (kind == ItemKind::PatchSet && !offerConversions(context_, this, document.selection().patchSet))
        return;
    const Sound sound = soundToSend(document, kind);
    if (const std::vector<std::string> reasons = link::reasonsToRefuse(sound); !reasons.empty()) {
        QString text = "The module could not take this, so no file was written:";
        for (const std::string& reason : reasons)
            text += "\n  - " + toQt(reason);
        if (kind == ItemKind::Patch && !document.patch().usesWaveSet())
            text += "\nConvert to WaveSet, on the patch's first page, makes a version for the module.";
        return context_.fail(text);
    }
    context_.attempt([&] {
        const link::Bytes bytes = link::bytesOf(link::transferOf(sound));
        const QString name =
            toQt(kind == ItemKind::Patch ? document.patch().name : document.patchSet()->name);
        if (const auto path = chooseFileToSave(this, "Export", "USB streams (*.usb)", name + ".usb")) {
            files::writeFileAtomically(*path, bytes);
            context_.say("Exported " + pathToQt(*path));
        }
    });
}

} // namespace timbrel::editor
