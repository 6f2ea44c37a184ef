#pragma once

#include "editor/page/page.h"
#include "editor/pages/waveset/wave_focus.h"

class QLabel;

namespace timbrel::editor {

class TextField;

/// The harmonics of a patch, on every key, at every intensity and along the morph.
class WaveSetPage : public Page {
public:
    explicit WaveSetPage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;
    void animate() override;

private:
    QWidget* makeMapPanel();
    QWidget* makeHarmonicsPanel();

    WaveFocus focus_;
    bool inDecibels_ = true;
    QLabel* whereLabel_ = nullptr;
    TextField* description_ = nullptr;
};

} // namespace timbrel::editor
