#pragma once

#include "editor/page/page.h"

namespace timbrel::editor {

class Control;

/// A patch's name and level, its oscillators, and how it answers the keyboard.
class VoicePage : public Page {
public:
    explicit VoicePage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    /// `why` gives the reason that the parameter does nothing in this patch, or null.
    Binding bind(std::string_view key, const char* (*why)(const Patch&));
    QWidget* makeLevelPanel();
    QWidget* makeOscillatorPanel();
    QWidget* makeGlidePanel();
    QWidget* makeTouchPanel();

    std::array<Control*, 2> centsKnobs_{};
    std::array<Control*, 2> hertzKnobs_{};
    QWidget* beat_ = nullptr;
};

} // namespace timbrel::editor
