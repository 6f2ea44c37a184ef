#pragma once

#include "editor/page/page.h"

#include <map>

class QStackedWidget;

namespace timbrel::editor {

class EffectChain;

/// The patch's effects in the order that the sound passes them, and below them the one that is chosen.
class EffectsPage : public Page {
public:
    explicit EffectsPage(Context& context);

    bool reveal(const Place& place) override;

protected:
    void refresh() override;

private:
    QWidget* makeInvitation();

    EffectChain* chain_;
    QStackedWidget* panels_;                                        ///< The invitation comes first.
    std::map<std::pair<EffectType, int>, QWidget*> panelsByEffect_; ///< Made when first needed.
};

} // namespace timbrel::editor
