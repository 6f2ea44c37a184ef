#pragma once

#include "editor/page/source/source_page.h"
#include "editor/pages/sieve/partials_graph.h"

class QLabel;

namespace timbrel::editor {

class SievePage : public SourcePage {
public:
    explicit SievePage(Context& context);

protected:
    void refresh() override;

private:
    QWidget* makePartialsPanel();
    QWidget* makeSpectrumPanel();
    QWidget* makePitchPanel();
    QWidget* makeBufferPanel();

    FrequencyAxis axis_ = FrequencyAxis::Linear;
    Control* ampController_ = nullptr;
    QLabel* travel_ = nullptr;
};

} // namespace timbrel::editor
