#pragma once

#include "editor/sources/source_page.h"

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
