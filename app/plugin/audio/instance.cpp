#include "app/plugin/audio/instance.h"

#include "app/plugin/audio/editor_link.h"

namespace timbrel::plugin {

Instance::Instance(double rateHz) : synth(rateHz), instrument(synth, {}), automation(instrument)
{
    play(firstProject());
}

Instance::~Instance() = default;

void Instance::play(const Project& project)
{
    instrument.setUp(project.setup);
    instrument.setLearned(learned_ = project.learned);
    automation.restore(project);
}

Instance::Saved Instance::save()
{
    automation.apply();
    const std::lock_guard lock(mutex_);
    if (!refusal_.empty())
        return {std::nullopt, refused_};
    Project project{instrument.setup(), learned_};
    automation.saveInto(project);
    return {toJson(project, FactorySounds::InFull), refused_};
}

void Instance::restore(StoredValue state, std::optional<StoredValue> refusedEarlier)
{
    const std::lock_guard lock(mutex_);
    ++serial_;
    try {
        play(projectFromJson(state.bytes.c_str())); // Up to the null that ends a string atom.
    } catch (const std::exception& error) {
        refused_ = std::move(state);
        refusal_ = error.what();
        throw;
    }
    // Choosing a preset is no reason to lose it.
    if (refusedEarlier)
        refused_ = std::move(refusedEarlier);
    refusal_.clear();
}

Instance::Edition Instance::edition()
{
    const std::lock_guard lock(mutex_);
    return {{instrument.setup(), learned_}, serial_, refusal_};
}

void Instance::edit(const Project& project, int serial)
{
    const std::lock_guard lock(mutex_);
    if (serial != serial_)
        return;
    const render::Setup before = instrument.setup();
    const render::Setup& after = project.setup;
    if (after.sound != before.sound || after.engine != before.engine)
        instrument.setSound(after.sound, after.engine);
    else if (after.stage == before.stage && after.tuning == before.tuning && project.learned == learned_)
        return;
    instrument.setStage(after.stage);
    instrument.setTuning(after.tuning);
    instrument.setLearned(learned_ = project.learned);
    automation.noteEdit();
    refusal_.clear();
    hasUnsavedEdit = true;
}

void Instance::attach(int socket)
{
    editor_.reset();
    if (socket >= 0)
        editor_ = std::make_unique<EditorLink>(*this, socket);
}

} // namespace timbrel::plugin
