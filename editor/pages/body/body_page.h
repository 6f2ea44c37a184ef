#pragma once

#include "editor/page/page.h"

namespace timbrel::editor {

/// The fixed resonances that every note of a patch passes through.
class BodyPage : public Page {
public:
    explicit BodyPage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void animate() override;

private:
    QWidget* graph_;
};

} // namespace timbrel::editor
