#include "editor/page/context.h"

#include "editor/ports/hardware_port.h"
#include "editor/ports/local_synth.h"

#include <QScopedValueRollback>

namespace timbrel::editor {

Context::Context(realtime::Synth& synth, QSettings& settings, HardwarePort* hardware)
    : Context(std::make_shared<LocalSynth>(synth, hardware), settings, hardware)
{
}

Context::Context(std::shared_ptr<SynthPort> port, QSettings& settings, HardwarePort* hardware)
    : synth(*port), settings(settings), hardware(hardware), midiLearn(document, settings),
      port_(std::move(port))
{
    connect(&document, &Document::soundChanged, this, &Context::sendSound);
    connect(&document, &Document::stageChanged, this, &Context::sendStage);
    connect(&midiLearn, &MidiLearn::assigned, this, [this] { synth.setLearned(midiLearn.controllers()); });
    connect(&tasks, &Tasks::failed, this, &Context::failed);

    // The instrument gets a copy of the library, which is too much to make for every step of a drag.
    programsSoon_.setSingleShot(true);
    programsSoon_.setInterval(200);
    connect(&programsSoon_, &QTimer::timeout, this, &Context::sendPrograms);
    connect(&document, &Document::changed, this, [this] {
        synth.setEditedPatch(document.patch().name);
        if (programEngine_ != document.wantedEngine() || programCount_ != document.library().patches.size())
            sendPrograms();
    });
    connect(&document, &Document::libraryChanged, &programsSoon_, qOverload<>(&QTimer::start));
    synth.setLearned(midiLearn.controllers());
    sendSound();
}

void Context::sendSound()
{
    if (!isCatchingUp_)
        attempt([this] { synth.setSound(document.sound(), document.engine()); });
}

void Context::sendStage()
{
    synth.setStage(document.stage());
    synth.setTuning(document.tuning());
}

void Context::sendPrograms()
{
    programEngine_ = document.wantedEngine();
    programCount_ = document.library().patches.size();
    if (!synth.isHosted())
        synth.setPrograms({std::make_shared<Library>(document.library()), programEngine_});
}

void Context::catchUp(const instrument::News& news)
{
    {
        // The instrument is already there, and must not be sent back through the steps on the way.
        const QScopedValueRollback catchingUp(isCatchingUp_, true);
        midiLearn.record(news.moves);
        if (news.chosenPatch && elementAt(document.library().patches, *news.chosenPatch))
            document.play(ItemKind::Patch, *news.chosenPatch);
    }
    sendSound();
}

void Context::poll()
{
    const bool wasSounding = report_.engine.voiceCount > 0;
    const unsigned wrapsBefore = report_.engine.limiterWraps;
    const unsigned shedBefore = report_.engine.shedVoices;
    const instrument::News news = synth.poll();
    report_ = static_cast<const realtime::Report&>(news);
    if (news.chosenPatch || !news.moves.empty())
        catchUp(news);
    for (const std::string& notice : news.notices)
        emit noticed(toQt(notice).left(1).toUpper() + toQt(notice).mid(1) + '.');
    if (report_.engine.limiterWraps > wrapsBefore)
        say(toQt(kLimiterWrapNotice));
    if (report_.engine.shedVoices > shedBefore)
        say(toQt(kSheddingNotice));
    patchVoices_.clear();
    for (const VoiceState& voice : std::span(report_.engine.voices).first(report_.engine.shownCount))
        if (const Instrument* instrument = elementAt(document.sound().instruments, voice.slot))
            if (instrument->patch.name == document.patch().name)
                patchVoices_.push_back(voice);
    midiLearn.handle(report_.newLiveMidi);
    emit polled();
    if (wasSounding || report_.engine.voiceCount > 0)
        emit voicesMoved();
}

bool Context::attempt(const std::function<void()>& action)
{
    try {
        action();
        return true;
    } catch (const std::runtime_error& error) {
        fail(QString::fromUtf8(error.what()));
        return false;
    }
}

} // namespace timbrel::editor
