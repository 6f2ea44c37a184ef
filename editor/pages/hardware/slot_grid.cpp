#include "editor/pages/hardware/slot_grid.h"

#include "editor/document/qt_text.h"
#include "editor/pages/hardware/slot_face.h"

#include <QMouseEvent>

#include <algorithm>

namespace timbrel::editor {
namespace {

constexpr double kSlotGap = 4;
constexpr double kSlotNumberWidth = 24;

/// A performance can only play what its PatchSet holds, so its patches come with it.
void bringPatchesOf(const Performance& performance, PatchSet& patchSet)
{
    for (const Part& part : performance.parts)
        if (!part.patch.empty() && std::ranges::find(patchSet.patches, part.patch) == patchSet.patches.end())
            patchSet.patches.push_back(part.patch);
}

} // namespace

SlotGrid::SlotGrid(Context& context, ItemKind kind)
    : Graph(context, kind == ItemKind::Patch ? "patchSet.patches" : "patchSet.performances",
            kind == ItemKind::Patch ? "Patch slots" : "Performance slots",
            "Drag from the list to fill a slot, and between slots to reorder. A click or Enter plays one, "
            "Delete empties it, and Ctrl with an arrow key moves it."),
      kind_(kind)
{
}

std::span<const std::string> SlotGrid::names() const
{
    const PatchSet* patchSet = document().patchSet();
    if (!patchSet)
        return {};
    return kind_ == ItemKind::Patch ? patchSet->patches : patchSet->performances;
}

int SlotGrid::capacity() const
{
    return kind_ == ItemKind::Patch ? kModuleSlotCount : kModulePerformanceCount;
}

int SlotGrid::columns() const
{
    return kind_ == ItemKind::Patch ? 3 : 2;
}

int SlotGrid::rows() const
{
    return (std::max<int>(capacity(), std::ssize(names())) + columns() - 1) / columns();
}

QSize SlotGrid::minimumSizeHint() const
{
    return {330, 26 * capacity() / columns()};
}

QRectF SlotGrid::areaOf(int slot) const
{
    const QSizeF pitch((width() + kSlotGap) / columns(), (height() + kSlotGap) / rows());
    const int row = slot / columns();
    return {QPointF(slot % columns() * pitch.width(), row * pitch.height()),
            pitch - QSizeF(kSlotGap, kSlotGap)};
}

QRectF SlotGrid::crossOf(int slot) const
{
    const QRectF area = areaOf(slot);
    return {area.right() - 18, area.top() + 2, 16, 16};
}

std::optional<int> SlotGrid::slotAt(QPointF point) const
{
    if (!rect().contains(point.toPoint()))
        return std::nullopt;
    return static_cast<int>(point.y() * rows() / height()) * columns() +
           static_cast<int>(point.x() * columns() / width());
}

std::optional<int> SlotGrid::landingAt(QPoint screenPoint) const
{
    const std::optional<int> slot = slotAt(mapFromGlobal(screenPoint));
    return slot ? std::optional(std::min<int>(*slot, std::ssize(names()))) : std::nullopt;
}

void SlotGrid::paint(Painter& painter)
{
    for (int slot = 0; slot < std::max<int>(capacity(), std::ssize(names())); ++slot)
        paintSlot(painter, slot);
    if (landing_)
        painter.outline(areaOf(*landing_), theme::kAccent, 4);
}

void SlotGrid::paintSlot(Painter& painter, int slot) const
{
    const QRectF area = areaOf(slot);
    const bool isFilled = slot < std::ssize(names());
    const bool isUnderMouse = isFilled && pointer() && area.contains(*pointer());
    painter.box(area, isUnderMouse ? theme::kOutline : isFilled ? theme::kRaised : theme::kWell, 4);
    painter.setFont(theme::smallFont());
    painter.text({area.topLeft(), QSizeF(kSlotNumberWidth, area.height())}, QString::number(slot + 1),
                 slot >= capacity() ? theme::kStudio
                 : isFilled         ? theme::kDimText
                                    : theme::kFaintText);
    const QRectF words = area.adjusted(kSlotNumberWidth, 0, -4, 0);
    if (slot == std::ssize(names()))
        painter.text(words, kind_ == ItemKind::Patch ? "Drop a patch" : "Drop a performance",
                     theme::kFaintText, Qt::AlignVCenter);
    if (!isFilled)
        return;

    const Patch* patch =
        kind_ == ItemKind::Patch ? findNamed(document().library().patches, names()[slot]) : nullptr;
    const bool needsStudio = slot >= capacity() || (patch && !patch->usesWaveSet());
    paintSlotFace(painter, words, document().library(), kind_, names()[slot],
                  needsStudio       ? theme::kStudio
                  : isPlaying(slot) ? theme::kAccent
                                    : theme::kText);
    if (isUnderMouse && !isDragging()) {
        painter.box(crossOf(slot), theme::kWell, 4);
        painter.text(crossOf(slot), "×", crossOf(slot).contains(*pointer()) ? theme::kDanger : theme::kText);
    }
    if (slot == cursor_ && (hasKeyboardFocus() || (isDragging() && hasMoved_)))
        painter.outline(area, theme::kAccent, 4);
}

bool SlotGrid::press(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    const std::optional<int> slot = slotAt(point);
    if (!slot || *slot >= std::ssize(names()))
        return false;
    cursor_ = *slot;
    hasMoved_ = false;
    if (!crossOf(cursor_).contains(point))
        return true;
    remove(cursor_);
    return false;
}

void SlotGrid::drag(QPointF point, Qt::KeyboardModifiers /*modifiers*/)
{
    if (const std::optional<int> slot = slotAt(point); slot && slot != cursor_) {
        hasMoved_ = true;
        moveCursorSlot(*slot);
    }
}

void SlotGrid::mouseReleaseEvent(QMouseEvent* event)
{
    const bool wasClick = isDragging() && !hasMoved_;
    Graph::mouseReleaseEvent(event);
    if (wasClick)
        play(cursor_);
}

void SlotGrid::keyPressEvent(QKeyEvent* event)
{
    const QPoint direction = arrowDirection(*event);
    if (names().empty())
        return Graph::keyPressEvent(event);
    const int last = static_cast<int>(names().size()) - 1;
    cursor_ = std::min(cursor_, last);
    const int next = std::clamp(cursor_ + direction.x() + columns() * direction.y(), 0, last);
    if (!direction.isNull() && event->modifiers().testFlag(Qt::ControlModifier))
        moveCursorSlot(next);
    else if (!direction.isNull())
        cursor_ = next;
    else if (event->key() == Qt::Key_Delete || event->key() == Qt::Key_Backspace)
        remove(cursor_);
    else if (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter)
        play(cursor_);
    else
        Graph::keyPressEvent(event);
}

void SlotGrid::showDrop(std::optional<QPoint> screenPoint)
{
    landing_ = screenPoint ? landingAt(*screenPoint) : std::nullopt;
    update();
}

void SlotGrid::drop(QPoint screenPoint, const std::string& name)
{
    showDrop(std::nullopt);
    if (const std::optional<int> slot = landingAt(screenPoint))
        put(*slot, name);
}

void SlotGrid::append(const std::string& name)
{
    put(static_cast<int>(names().size()), name);
}

void SlotGrid::editSlots(const QString& label,
                         const std::function<void(std::vector<std::string>&, Library&)>& change)
{
    document().edit(label, [&](Library& library) {
        if (library.patchSets.empty())
            library.patchSets.push_back({.name = "New PatchSet"});
        PatchSet& patchSet = library.patchSets[document().selection().patchSet];
        change(kind_ == ItemKind::Patch ? patchSet.patches : patchSet.performances, library);
    });
}

void SlotGrid::put(int slot, const std::string& name)
{
    editSlots("Fill slot", [&](std::vector<std::string>& slots, Library& library) {
        slots.resize(std::max<std::size_t>(slots.size(), slot + 1));
        slots[slot] = name;
        if (kind_ == ItemKind::Performance)
            bringPatchesOf(*findNamed(library.performances, name),
                           library.patchSets[document().selection().patchSet]);
    });
    cursor_ = slot;
}

void SlotGrid::moveCursorSlot(int to)
{
    if (cursor_ >= std::ssize(names()))
        return;
    to = std::min(to, static_cast<int>(names().size()) - 1);
    editSlots("Move slot", [&](std::vector<std::string>& slots, Library&) {
        const std::string moved = slots[cursor_];
        slots.erase(slots.begin() + cursor_);
        slots.insert(slots.begin() + to, moved);
    });
    cursor_ = to;
}

void SlotGrid::remove(int slot)
{
    editSlots("Empty slot",
              [&](std::vector<std::string>& slots, Library&) { slots.erase(slots.begin() + slot); });
}

void SlotGrid::play(int slot)
{
    if (slot >= std::ssize(names()))
        return;
    const Library& library = document().library();
    if (kind_ == ItemKind::Patch)
        return document().play(
            kind_, static_cast<int>(findNamed(library.patches, names()[slot]) - library.patches.data()));
    Selection selection = document().selection();
    selection.playing = ItemKind::PatchSet;
    selection.performanceInSet = slot;
    selection.performance =
        static_cast<int>(findNamed(library.performances, names()[slot]) - library.performances.data());
    document().select(selection);
}

bool SlotGrid::isPlaying(int slot) const
{
    const Selection& selection = document().selection();
    if (kind_ == ItemKind::Patch)
        return selection.playing == ItemKind::Patch && document().patch().name == names()[slot];
    return selection.playing == ItemKind::PatchSet && selection.performanceInSet == slot;
}

} // namespace timbrel::editor
