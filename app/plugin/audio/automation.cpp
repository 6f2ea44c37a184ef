#include "app/plugin/audio/automation.h"

#include <cmath>
#include <utility>

namespace timbrel::plugin {
namespace {

/// Hosts keep a control's value as text, or as the place of a slider, and give it back not quite the same.
bool isAbout(float a, float b)
{
    return std::abs(a - b) <= 1e-5F * (1 + std::abs(b));
}

} // namespace

Automation::Automation(instrument::LiveInstrument& instrument) : instrument_(instrument)
{
    for (std::size_t i = 0; i < kHostControls.size(); ++i)
        ports_[i] = known_[i] = defaults_[i] = static_cast<float>(specOf(kHostControls[i]).initial);
}

bool Automation::follow(const PerHostControl<const float*>& ports) noexcept
{
    hasRun_ = true;
    bool anyHasMoved = false;
    for (std::size_t i = 0; i < ports.size(); ++i)
        if (ports[i] && std::isfinite(*ports[i]) && ports_[i].exchange(*ports[i]) != *ports[i]) {
            hasMoved_[i] = true;
            anyHasMoved = true;
        }
    return anyHasMoved;
}

void Automation::apply()
{
    const std::lock_guard lock(mutex_);
    std::erase_if(echoes_, [now = Clock::now()](const Echo& echo) {
        return now - echo.told > std::chrono::seconds(1);
    });
    for (std::size_t i = 0; i < kHostControls.size(); ++i) {
        if (!hasMoved_[i].exchange(false))
            continue;
        const float value = ports_[i];
        const auto isEcho = [&](const Echo& echo) { return echo.control == i && isAbout(echo.value, value); };
        if (const auto echo = std::ranges::find_if(echoes_, isEcho); echo != echoes_.end()) {
            echoes_.erase(echo);
        } else if (!isAbout(value, known_[i])) {
            known_[i] = value;
            instrument_.move(kHostControls[i].id, value);
        }
    }
}

void Automation::restore(const Project& project)
{
    const std::lock_guard lock(mutex_);
    const auto values = controlValuesIn(project.setup);
    for (std::size_t i = 0; i < kHostControls.size(); ++i) {
        const auto saved = project.ports.find(kHostControls[i].symbol);
        known_[i] = saved != project.ports.end() ? saved->second : values[i].value_or(defaults_[i]);
        hasMoved_[i] = false;
    }
    hasRun_ = false;
    edits_ = {};
    echoes_.clear();
}

void Automation::saveInto(Project& project) const
{
    const std::lock_guard lock(mutex_);
    for (std::size_t i = 0; i < kHostControls.size(); ++i)
        project.ports[kHostControls[i].symbol] = hasRun_ ? ports_[i].load() : known_[i];
}

void Automation::noteEdit()
{
    const std::lock_guard lock(mutex_);
    const auto values = controlValuesIn(instrument_.setup());
    for (std::size_t i = 0; i < kHostControls.size(); ++i)
        if (values[i] && !isAbout(*values[i], known_[i]))
            edits_[i] = known_[i] = *values[i];
}

PerHostControl<std::optional<float>> Automation::takeEdits()
{
    const std::lock_guard lock(mutex_);
    for (std::size_t i = 0; i < kHostControls.size(); ++i)
        if (edits_[i])
            echoes_.push_back({i, *edits_[i], Clock::now()});
    return std::exchange(edits_, {});
}

} // namespace timbrel::plugin
