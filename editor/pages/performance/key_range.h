#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// One part's zone on all 128 keys, to drag, with its sounding notes.
class KeyRange : public Graph {
public:
    KeyRange(Context& context, int channel);

    /// The middle of a key.
    double xOf(int key) const;

    QSize minimumSizeHint() const override { return {256, 8}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void doubleClick(QPointF point) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    enum class Grip : std::uint8_t { Low, High, Whole };

    const Part* part() const;
    double keyWidth() const;
    int keyAt(double x) const;
    Grip gripAt(double x) const;
    void setRange(int low, int high);
    void moveRange(const Part& from, int semitones);
    void paintZone(Painter& painter, const Part& part) const;

    int channel_;
    Grip grip_ = Grip::Low;
    int pressedKey_ = 0;
    Part pressedPart_;
};

/// The keyboard that stands under the zones.
class KeyRuler : public QWidget {
public:
    KeyRuler();

    QSize sizeHint() const override { return {256, 26}; }
    QSize minimumSizeHint() const override { return sizeHint(); }

protected:
    void paintEvent(QPaintEvent* event) override;
};

} // namespace timbrel::editor
