#pragma once

#include "editor/page/page.h"

namespace timbrel::editor {

class Control;

/// A patch's name and level, its oscillators and unison, where its notes sit, and how it answers the
/// keyboard.
class VoicePage : public Page {
public:
    explicit VoicePage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    /// Gives the reason that a parameter does nothing in this patch, or null.
    using WhyInert = const char* (*)(const Patch&);

    Binding bind(std::string_view key, WhyInert why);
    Control* studioKnob(std::string_view key, WhyInert why = nullptr);
    QWidget* makeLevelPanel();
    QWidget* makeOscillatorPanel();
    QWidget* makeUnisonPanel();
    QWidget* makePanPanel();
    QWidget* makeGlidePanel();
    QWidget* makeTouchPanel();

    std::array<Control*, 2> centsKnobs_{};
    std::array<Control*, 2> hertzKnobs_{};
    QWidget* beat_ = nullptr;
};

} // namespace timbrel::editor
