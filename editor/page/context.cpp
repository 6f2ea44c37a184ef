#include "editor/page/context.h"

namespace timbrel::editor {

Context::Context(realtime::Synth& synth, QSettings& settings, HardwarePort* hardware)
    : synth(synth), settings(settings), hardware(hardware), midiLearn(document, settings)
{
    const auto sendSound = [this] {
        attempt([this] { this->synth.setSound(document.sound(), document.engine()); });
    };
    connect(&document, &Document::soundChanged, this, sendSound);
    connect(&document, &Document::stageChanged, this, [this] {
        this->synth.setStage(document.stage());
        this->synth.setTuning(document.tuning());
    });
    connect(&tasks, &Tasks::failed, this, &Context::failed);
    sendSound();
}

void Context::poll()
{
    const bool wasSounding = report_.engine.voiceCount > 0;
    const unsigned wrapsBefore = report_.engine.limiterWraps;
    report_ = synth.poll();
    if (report_.engine.limiterWraps > wrapsBefore)
        say(toQt(kLimiterWrapNotice));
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
