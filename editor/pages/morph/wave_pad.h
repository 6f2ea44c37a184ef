#pragma once

#include "editor/widgets/xy_pad.h"

namespace timbrel::editor {

/// Morph's blend, with the waves named at its edges and the resulting wave drawn behind it.
class WavePad : public XyPad {
public:
    explicit WavePad(Context& context);

protected:
    void paintBackground(Painter& painter) override;
};

} // namespace timbrel::editor
