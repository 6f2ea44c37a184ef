#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// The numbered patches or performances of the selected PatchSet. The filled slots always come first.
class SlotGrid : public Graph {
public:
    /// `kind` is Patch or Performance.
    SlotGrid(Context& context, ItemKind kind);

    /// Marks where something dragged over this point of the screen would land, or with no point nothing.
    void showDrop(std::optional<QPoint> screenPoint);
    /// Replaces what a filled slot holds, and takes the first free one otherwise.
    void drop(QPoint screenPoint, const std::string& name);
    void append(const std::string& name);

    std::span<const std::string> names() const;
    QRectF areaOf(int slot) const;
    QSize minimumSizeHint() const override;

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    int capacity() const;
    int columns() const;
    int rows() const;
    std::optional<int> slotAt(QPointF point) const;
    std::optional<int> landingAt(QPoint screenPoint) const;
    QRectF crossOf(int slot) const;
    void paintSlot(Painter& painter, int slot) const;

    void editSlots(const QString& label,
                   const std::function<void(std::vector<std::string>&, Library&)>& change);
    void put(int slot, const std::string& name);
    void moveCursorSlot(int to);
    void remove(int slot);
    void play(int slot);
    bool isPlaying(int slot) const;

    ItemKind kind_;
    int cursor_ = 0;
    bool hasMoved_ = false;
    std::optional<int> landing_;
};

} // namespace timbrel::editor
