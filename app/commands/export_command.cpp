#include "app/commands/commands.h"
#include "app/commands/output_file.h"
#include "app/commands/terminal.h"
#include "app/hardware/shipment.h"
#include "engine/files/file_io.h"
#include "engine/link/hardware_warnings.h"

#include <QCoreApplication>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>
#include <utility>

namespace timbrel::app {
namespace {

bool userAgreesToStore(const Shipment& shipment)
{
    printNote(fmt::format("Storing {} overwrites all 18 patches and 8 performances on the module.",
                          shipment.title()));
    printNote("Nothing can be read back from it, so what it holds now will be lost. Go on? [y/N]");
    std::string answer;
    std::getline(std::cin, answer);
    std::erase_if(answer, [](unsigned char c) { return std::isspace(c); });
    std::ranges::transform(answer, answer.begin(), [](unsigned char c) { return std::tolower(c); });
    return answer == "y" || answer == "yes";
}

Shipment::Outcome sendWithProgress(const Shipment& shipment, ModulePort& port)
{
    ProgressBar bar("Sending");
    bool isFirst = true;
    return shipment.sendThrough(port, [&](const SendProgress& progress) {
        const double seconds = std::ceil(progress.secondsLeft);
        if (std::exchange(isFirst, false) && shipment.stored())
            printNote(fmt::format("This takes about {} s. Do not play the module meanwhile. Ctrl-C cancels.",
                                  seconds));
        return bar.show(progress.share, fmt::format("{} s left", seconds));
    });
}

void sendToModule(const Shipment& shipment, const ExportOptions& options)
{
    int argc = 0;
    const QCoreApplication application(argc, nullptr); // QSerialPort needs one.
    Shipment::Outcome outcome;
    {
        ModulePort port(*options.port);
        if (shipment.stored() && !options.yes && !userAgreesToStore(shipment))
            throw Error("nothing was sent. To store without being asked, add --yes");
        catchInterrupts();
        outcome = sendWithProgress(shipment, port);
    }
    if (!outcome.wasSent) {
        printNote(outcome.message);
        exitInterrupted();
    }
    printResult(outcome.message);
}

} // namespace

int runExport(const ExportOptions& options)
{
    if (options.patch.has_value() == options.patchSet.has_value())
        throw UsageError("name one thing to export, with --patch or --patchset");
    if (options.output.has_value() == options.port.has_value())
        throw UsageError("name one place to export to, with -o or --port");
    if (options.output)
        refuseOtherKinds(*options.output, {".usb"});

    const Library library = openLibrary(options.library);
    const ItemKind kind = options.patch ? ItemKind::Patch : ItemKind::PatchSet;
    const auto index = static_cast<int>(
        options.patch ? &choosePatch(library, *options.patch) - library.patches.data()
                      : &choosePatchSet(library, *options.patchSet) - library.patchSets.data());
    const link::Pacing pacing{.frame = link::Milliseconds(options.frameWaitMs),
                              .save = link::Milliseconds(options.saveWaitMs),
                              .commit = link::Milliseconds(options.commitWaitMs)};
    const Shipment shipment(library, kind, index, pacing.scaled(options.waitScale));
    for (const Problem& problem : link::hardwareWarnings(library, kind, index))
        printWarnings({describe(library, problem)});
    if (options.output) {
        refuseToOverwrite(*options.output, {options.library});
        files::writeFileAtomically(*options.output, link::bytesOf(shipment.transfer()));
    } else {
        sendToModule(shipment, options);
    }
    return 0;
}

} // namespace timbrel::app
