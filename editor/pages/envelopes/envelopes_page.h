#pragma once

#include "editor/page/page.h"

class QStackedWidget;

namespace timbrel::editor {

class EnvelopeGraph;
class Panel;

/// The nine envelopes, the three LFOs and the four sections that they share.
class EnvelopesPage : public Page {
public:
    explicit EnvelopesPage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void animate() override;

private:
    void showChoice();

    EnvelopeId envelope_ = EnvelopeId::Amplitude;
    bool keyScaling_ = false;
    EnvelopeGraph* graph_;
    Panel* graphPanel_;
    QWidget* splitKey_;
    QStackedWidget* envelopePanels_;
    PerSection<QStackedWidget*> sectionFaces_{};
};

} // namespace timbrel::editor
