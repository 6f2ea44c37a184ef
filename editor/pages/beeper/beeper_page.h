#pragma once

#include "editor/page/source/source_page.h"
#include "editor/pages/beeper/beeper_graphs.h"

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
