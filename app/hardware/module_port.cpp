#include "app/hardware/module_port.h"

#include "engine/link/usb/messages.h"
#include "engine/model/error.h"

#include <QDateTime>
#include <QDeadlineTimer>
#include <QFileInfo>
#include <QSerialPort>
#include <QSerialPortInfo>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <thread>

#ifdef Q_OS_UNIX
#include <sys/ioctl.h>
#endif

namespace timbrel::app {
namespace {

using namespace std::chrono_literals;

/// The master takes up to two seconds over its own work; any longer and it has hung.
constexpr auto kStallLimit = 5s;
constexpr auto kNudgeInterval = 100ms;

std::string theOnlyModule()
{
    const std::vector<std::string> modules = findModules();
    if (modules.empty())
        throw Error("No Spectral Sound Module (USB 04D8:ED20) was found: check that it is switched on and "
                    "plugged in, or name its port");
    if (modules.size() > 1)
        throw Error(fmt::format("There are {} modules, so name the port of one: {}", modules.size(),
                                fmt::join(modules, ", ")));
    return modules.front();
}

/// Qt reports a port that is in use as a lack of permission, so the file has to tell them apart.
std::string whyItDoesNotOpen(const QSerialPort& port, const QFileInfo& device)
{
    if (port.error() == QSerialPort::DeviceNotFoundError)
        return "there is no such port: check the cable, and look for the module with \"timbrel devices\"";
    if (port.error() != QSerialPort::PermissionError)
        return fmt::format(
            "it cannot be opened as a serial port ({}): look for the module with \"timbrel devices\"",
            port.errorString().toStdString());
    if (!device.isWritable())
        return "you have no permission to use it: install the udev rule 70-timbrel.rules and plug the module "
               "in "
               "again, or join the dialout group and log in again";
    return "it is busy: close the other program that uses it, such as another Timbrel or ModemManager, and "
           "try again";
}

/// Qt knows only of its own buffer, and the waits have to count from when the driver's is empty.
bool driverHoldsBytes([[maybe_unused]] const QSerialPort& port)
{
#ifdef TIOCOUTQ
    int count = 0;
    return ioctl(port.handle(), TIOCOUTQ, &count) == 0 && count > 0;
#else
    return false;
#endif
}

} // namespace

std::vector<std::string> findModules()
{
    std::vector<std::string> modules;
    for (const QSerialPortInfo& port : QSerialPortInfo::availablePorts())
        if (port.vendorIdentifier() == link::kUsbVendor && port.productIdentifier() == link::kUsbProduct)
            modules.push_back(port.systemLocation().toStdString());
    return modules;
}

ModulePort::ModulePort(const std::string& name)
    : name_(name.empty() || name == "auto" ? theOnlyModule() : name)
{
    // Qt looks for a relative name under /dev, which is right only if it is not here.
    QFileInfo device(QString::fromStdString(name_));
    if (!device.exists() && device.isRelative())
        device.setFile("/dev/" + device.filePath());
    port_ = std::make_unique<QSerialPort>(device.exists() ? device.canonicalFilePath()
                                                          : QString::fromStdString(name_));
    // The module ignores the line settings. Qt's defaults are raw, with 8 bits and no flow control.
    if (!port_->open(QIODevice::WriteOnly))
        throw Error(fmt::format("{}: {}", name_, whyItDoesNotOpen(*port_, device)));
}

ModulePort::~ModulePort() = default;

link::Milliseconds ModulePort::startUpLeft(const link::Pacing& pacing) const
{
    const QFileInfo device(QString::fromStdString(name_));
    const std::vector<std::string> modules = findModules();
    if (std::ranges::find(modules, device.canonicalFilePath().toStdString()) == modules.end())
        return {};
    const link::Milliseconds age(device.metadataChangeTime().msecsTo(QDateTime::currentDateTime()));
    return std::clamp(pacing.startUp - age, link::Milliseconds{}, pacing.startUp);
}

void ModulePort::write(const link::Step& step)
{
    port_->clearError();
    port_->write(reinterpret_cast<const char*>(step.bytes.data()), std::ssize(step.bytes));
    drain();
    if (step.wait >= kNudgeInterval)
        nudge();
    std::this_thread::sleep_for(step.wait);
}

bool ModulePort::send(const link::Transfer& transfer, const link::Pacing& pacing, const SendObserver& observe)
{
    const link::Milliseconds startUp = startUpLeft(pacing);
    link::Milliseconds total = startUp;
    for (const link::Step& step : transfer)
        total += step.wait;
    link::Milliseconds done{};
    link::Milliseconds overhead{}; // What the writes have taken on top of their waits.
    std::size_t written = 0;
    const auto goesOn = [&] {
        const link::Milliseconds left =
            total - done + overhead * (transfer.size() - written) / std::max<std::size_t>(written, 100);
        return observe({total.count() > 0 ? done / total : 0, left / 1s});
    };
    for (; done < startUp; done = std::min(done + kNudgeInterval, startUp)) {
        if (!goesOn())
            return false;
        std::this_thread::sleep_for(kNudgeInterval);
    }

    const link::Bytes start = link::frameOf(link::startMessage());
    bool hasRestarted = false;
    for (const link::Step& step : transfer) {
        if (!goesOn() && !hasRestarted) {
            if (written > 0)
                write({start, pacing.frame});
            nudge();
            return false;
        }
        const auto before = std::chrono::steady_clock::now();
        write(step);
        overhead += std::chrono::steady_clock::now() - before - step.wait;
        done += step.wait;
        ++written;
        hasRestarted = hasRestarted || step.bytes == start;
    }
    nudge();
    observe({1, 0});
    return true;
}

void ModulePort::drain()
{
    const QDeadlineTimer limit(kStallLimit);
    QDeadlineTimer nextNudge(kNudgeInterval);
    while (port_->bytesToWrite() > 0 || driverHoldsBytes(*port_)) {
        if (port_->bytesToWrite() > 0)
            port_->waitForBytesWritten(kNudgeInterval.count());
        else
            std::this_thread::sleep_for(200us);
        if (port_->error() != QSerialPort::NoError && port_->error() != QSerialPort::TimeoutError)
            fail("the connection was lost. Plug the module in again and send the whole thing again; if it "
                 "then stays "
                 "silent, switch it off and on first");
        if (limit.hasExpired())
            fail("the module has stopped taking data. Switch it off and on, and send the whole thing again "
                 "with longer waits");
        if (nextNudge.hasExpired()) {
            nudge();
            nextNudge.setRemainingTime(kNudgeInterval);
        }
    }
}

// A packet that arrives while the master is busy lies unread until its next USB interrupt. A change of
// DTR is one. A pseudo-terminal has no DTR, so failure is no error.
void ModulePort::nudge()
{
    port_->setDataTerminalReady(false);
    port_->setDataTerminalReady(true);
    port_->clearError();
}

void ModulePort::fail(std::string_view cause)
{
    port_->clear(QSerialPort::Output); // Closing would otherwise wait for it.
    port_->close();
    throw Error(fmt::format("{}: {}", name_, cause));
}

} // namespace timbrel::app
