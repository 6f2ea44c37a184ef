#include "app/hardware/serial_hardware.h"

#include "app/hardware/last_sent.h"
#include "engine/link/module_image.h"
#include "engine/link/words/patch_words.h"
#include "engine/model/error.h"
#include "engine/model/same_patch.h"

#include <QThread>
#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace timbrel::app {
namespace {

link::Milliseconds steadyNow()
{
    return std::chrono::steady_clock::now().time_since_epoch();
}

/// Lets go of a lock for a scope.
class Unlocked {
public:
    explicit Unlocked(std::unique_lock<std::mutex>& lock) : mutex_(*lock.mutex()) { mutex_.unlock(); }
    ~Unlocked() { mutex_.lock(); }

private:
    std::mutex& mutex_;
};

bool playSameThing(const Sound& a, const Sound& b)
{
    return a.isSinglePatch() && b.isSinglePatch() && !a.instruments.empty() && !b.instruments.empty() &&
           isSamePatch(a.instruments[0].patch, b.instruments[0].patch);
}

} // namespace

SerialHardware::SerialHardware() : lastSent_(loadLastSent()) {}

SerialHardware::~SerialHardware()
{
    if (!worker_)
        return;
    {
        const Lock lock(mutex_);
        isQuitting_ = isCancelled_ = true;
        status_.isLive = false;
        wake();
    }
    worker_->wait();
}

void SerialHardware::choose(const editor::HardwareChoice& choice)
{
    const Lock lock(mutex_);
    choice_ = choice;
}

void SerialHardware::send(const Library& library, ItemKind kind, int index)
{
    const Lock lock(mutex_);
    if (shipment_)
        throw Error("The module is still being sent " + shipment_->title());
    shipment_.emplace(library, kind, index, pacing());
    isCancelled_ = false;
    status_ = {.isSending = true, .isLive = status_.isLive, .message = "Sending " + shipment_->title()};
    wake();
}

void SerialHardware::cancel()
{
    const Lock lock(mutex_);
    isCancelled_ = true;
}

void SerialHardware::setLive(bool live)
{
    const Lock lock(mutex_);
    if (std::exchange(status_.isLive, live) == live)
        return;
    if (!status_.isSending)
        status_ = {.isLive = live, .message = live ? "Opening the port" : "The live link is off."};
    wake();
}

void SerialHardware::follow(const Sound& sound)
{
    const Lock lock(mutex_);
    const bool isAnother = !playSameThing(sound_, sound);
    sound_ = sound;
    if (session_ && status_.isLive && !shipment_)
        followSound(isAnother);
}

void SerialHardware::forward(MidiMessage message)
{
    const Lock lock(mutex_);
    if (!session_ || !isForwarding_)
        return;
    for (const MidiMessage routed : router_.route(message))
        session_->forward(routed);
    wake();
}

std::optional<Library> SerialHardware::lastSent()
{
    const Lock lock(mutex_);
    return lastSent_;
}

editor::HardwareStatus SerialHardware::status()
{
    const Lock lock(mutex_);
    return status_;
}

void SerialHardware::wake()
{
    if (!worker_) {
        worker_.reset(QThread::create([this] { work(); }));
        worker_->start();
    }
    changed_.notify_one();
}

void SerialHardware::followSound(bool isAnother)
{
    const bool wasForwarding = isForwarding_;
    const std::optional<int> wasSelected = std::exchange(selected_, std::nullopt);
    const std::vector<std::string> reasons = link::reasonsToRefuse(sound_);
    if (!sound_.isSinglePatch() && lastSent_) {
        const std::vector<std::string>& stored = lastSent_->patchSets[0].performances;
        if (const auto found = std::ranges::find(stored, sound_.performances[sound_.performance].name);
            found != stored.end())
            selected_ = static_cast<int>(found - stored.begin());
    }
    isForwarding_ = selected_ || (sound_.isSinglePatch() && reasons.empty());

    if (selected_) {
        if (selected_ != wasSelected)
            session_->select(*selected_);
        status_.message =
            fmt::format("Live: the module plays its performance {}, as it was stored.", *selected_ + 1);
    } else if (isForwarding_) {
        const module::PatchWords words = link::wordsOf(sound_.instruments[0]);
        isAnother || !wasForwarding ? session_->load(words) : session_->edit(words);
        status_.message = fmt::format("Live: the module follows \"{}\".", sound_.instruments[0].patch.name);
    } else {
        session_->finish();
        status_.message = sound_.isSinglePatch()
                              ? fmt::format("Live, but silent: {}.", reasons.front())
                              : "Live, but silent: store a PatchSet with this performance first.";
    }
    auto routing = std::make_unique<realtime::Routing>(sound_, EngineKind::Module);
    router_.setRouting(routing.get());
    routing_ = std::move(routing);
    changed_.notify_one();
}

void SerialHardware::work()
{
    Lock lock(mutex_);
    while (!isQuitting_) {
        changed_.wait(lock, [&] { return isQuitting_ || shipment_ || status_.isLive; });
        try {
            const std::string name = choice_.port;
            std::optional<ModulePort> port;
            while (!isQuitting_ && (shipment_ || status_.isLive)) {
                if (!port) {
                    const Unlocked unlocked(lock);
                    port.emplace(name);
                } else if (shipment_) {
                    runShipment(*port, lock);
                } else {
                    runLive(*port, lock);
                }
            }
        } catch (const Error& error) {
            shipment_.reset();
            session_.reset();
            status_ = {.message = error.what(), .hasFailed = true};
        }
    }
}

void SerialHardware::runLive(ModulePort& port, Lock& lock)
{
    const auto isWanted = [&] { return status_.isLive && !shipment_; };
    if (changed_.wait_for(lock, port.startUpLeft(pacing()), [&] { return !isWanted(); }))
        return;
    std::optional<module::Storage> stored;
    if (lastSent_)
        stored = link::imageOf(soundOf(*lastSent_, lastSent_->patchSets[0])).storage;
    session_.emplace(stored, pacing());
    selected_.reset();
    router_.forgetHeld();
    followSound(true);

    bool isEnding = false;
    while (!isEnding || !session_->isIdle()) {
        if (!isEnding && !isWanted()) {
            isEnding = true;
            session_->finish();
        }
        isForwarding_ = isForwarding_ && !isEnding;
        if (const std::optional<link::Step> step = session_->next(steadyNow())) {
            const Unlocked unlocked(lock);
            port.write(*step);
        } else if (isQuitting_) {
            break; // The notes have been ended, and nothing follows that needs them to have died away.
        } else if (!session_->isIdle()) {
            changed_.wait_for(lock, std::chrono::milliseconds(5));
        } else if (!isEnding) {
            changed_.wait(lock);
        }
    }
    session_.reset();
}

void SerialHardware::runShipment(ModulePort& port, Lock& lock)
{
    Shipment::Outcome outcome;
    {
        const Unlocked unlocked(lock);
        outcome = shipment_->sendThrough(port, [&](const SendProgress& progress) {
            const Lock briefly(mutex_);
            status_.share = progress.share;
            status_.secondsLeft = progress.secondsLeft;
            return !isCancelled_;
        });
    }
    if (outcome.wasSent && shipment_->stored())
        lastSent_ = shipment_->stored();
    shipment_.reset();
    status_ = {.isLive = status_.isLive, .message = outcome.message};
}

} // namespace timbrel::app
