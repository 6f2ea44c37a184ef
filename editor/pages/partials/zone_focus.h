#pragma once

#include "editor/document/binding.h"
#include "editor/spectra/zone_edits.h"

namespace timbrel::editor {

enum class ZoneTool : std::uint8_t { Pick, Paint, Erase, Smooth };

/// What the views of the Partials page are looking at, and their way to edit it.
class ZoneFocus {
public:
    /// `changed` has the views repainted.
    ZoneFocus(Document& document, std::function<void()> changed);

    /// The selected patch's. Null if it has none, as is the zone if the set is empty.
    const PartialSet* set() const;
    PartialZones::Shared zone() const;

    /// Each is kept within what there is.
    int zoneIndex() const;
    int frame() const;
    int partial() const;
    void pickZone(int index);
    void pickFrame(int frame);
    void pickPartial(int partial);

    void editSet(const QString& label, const std::function<void(PartialSet&)>& change);
    /// Tidies the zone afterwards.
    void editZone(const QString& label, const std::function<void(PartialZone&)>& change);
    /// In a kit the zone keeps its pitch. `from` is the zone as it was when a drag began.
    void moveZone(const PartialZone& from, int key, int velocity);
    /// The partial stays picked as it passes others.
    void setRatio(const PartialZone& from, int partial, double ratio);

    /// The id is "zone.`key`".
    Binding bindZone(std::string_view key);
    Binding bindFrame();
    Binding bindPartial();
    Binding bindRatio();

    void notify() const { changed_(); }

    ZoneTool tool = ZoneTool::Pick;
    ZoneLayer layer = ZoneLayer::Partials;
    double brushDb = -24;
    bool followsNotes = true;

private:
    Document& document_;
    std::function<void()> changed_;
    int zone_ = 0;
    int frame_ = 0;
    int partial_ = 0;
};

} // namespace timbrel::editor
