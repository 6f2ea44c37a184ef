#pragma once

#include "editor/widgets/graph.h"

namespace timbrel::editor {

/// A card for each of the patch's effects, to choose, switch, reorder and remove, and one that adds another.
class EffectChain : public Graph {
public:
    EffectChain(Context& context, std::function<void()> onChoice);

    /// An index into the patch's effects. One past the last is the card that adds.
    int chosen() const;
    void choose(int index);
    void add(EffectType type);

    QRectF cardOf(int index) const;
    QPointF switchOf(int index) const { return cardOf(index).topLeft() + QPointF(14, 13); }
    QPointF crossOf(int index) const { return cardOf(index).topRight() + QPointF(-13, 13); }

    QSize minimumSizeHint() const override { return {600, 60}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    int count() const { return static_cast<int>(document().patch().effects.size()); }
    int indexAt(double x) const;
    void moveChosenTo(int index);
    void toggle(int index);
    void remove(int index);
    void paintCard(Painter& painter, int index) const;

    std::function<void()> onChoice_;
    std::optional<Effect> chosen_ =
        Effect{.number = 0}; ///< Empty while adding. One that is gone means the first.
};

} // namespace timbrel::editor
