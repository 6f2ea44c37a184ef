#pragma once

#include "editor/page/source/source_page.h"
#include "editor/pages/partials/zone_focus.h"
#include "engine/studio/sources/partials/starts.h"

class QLayout;

namespace timbrel::editor {

class PartialsPage : public SourcePage {
public:
    explicit PartialsPage(Context& context);

protected:
    void refresh() override;
    void animate() override;

private:
    QWidget* makeZonePanel();
    QLayout* makeZoneRow();
    QLayout* makeKnobRow();
    void fillStartMenu(QMenu& menu);
    void fillMorphMenu(QMenu& menu);
    void fillZoneMenu(QMenu& menu);
    void startFrom(studio::partials::Start start);
    void extendPatch(const std::string& name);
    void pickMiddleZone();

    ZoneFocus focus_;
    QPushButton* morphTarget_ = nullptr;
    std::pair<std::string, std::size_t> shownSet_; ///< Its name, and its count of zones.
    std::pair<int, int> followed_{-1, -1};         ///< The key and zone of the newest note.
};

} // namespace timbrel::editor
