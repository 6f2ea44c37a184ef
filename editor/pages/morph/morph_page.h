#pragma once

#include "editor/page/source/source_page.h"

namespace timbrel::editor {

class MorphPage : public SourcePage {
public:
    explicit MorphPage(Context& context);

private:
    QWidget* makeWavePanel();
    QWidget* makePitchPanel();
    QWidget* makeScalePanel();
    QWidget* makeAssignmentsPanel();
    QPushButton* makeVibratoButton();
};

} // namespace timbrel::editor
