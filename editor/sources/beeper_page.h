#pragma once

#include "editor/sources/beeper_graphs.h"
#include "editor/sources/source_page.h"

namespace timbrel::editor {

class BeeperPage : public SourcePage {
public:
    explicit BeeperPage(Context& context);

private:
    QWidget* makeChannelsPanel();
    QWidget* makeMachinePanel();
    QWidget* makeOutputPanel();
    QWidget* makeNotesPanel();

    LaneSpan span_ = LaneSpan::Cycles;
};

} // namespace timbrel::editor
