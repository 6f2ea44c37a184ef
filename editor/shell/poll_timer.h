#pragma once

#include "editor/page/context.h"

namespace timbrel::editor {

/// Polls the Synth at display rate, and less often in silence: waking up is most of what an idle window
/// costs.
class PollTimer : public QTimer {
public:
    explicit PollTimer(Context& context);

private:
    int quietPolls_ = 0;
};

} // namespace timbrel::editor
