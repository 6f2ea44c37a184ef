#pragma once

#include "editor/dock/screen_keys.h"
#include "editor/widgets/graph.h"

#include <bitset>

namespace timbrel::editor {

/// 88 keys under the five sectors. Lower on a key is louder. Every note that is played lights its key.
class Piano : public Graph {
public:
    Piano(Context& context, ScreenKeys& keys);

    QRectF keyRect(int key) const;
    bool isLit(int key) const;

    QSize minimumSizeHint() const override { return {520, 60}; }

protected:
    void paint(Painter& painter) override;
    bool press(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void drag(QPointF point, Qt::KeyboardModifiers modifiers) override;
    void release() override;
    void mouseDoubleClickEvent(QMouseEvent* event) override { mousePressEvent(event); }

private:
    void follow();
    void paintSectors(Painter& painter) const;
    void paintKey(Painter& painter, int key) const;

    ScreenKeys& keys_;
    std::array<std::bitset<kMidiKeyCount>, kMidiChannelCount> lit_{};
    std::optional<int> pressed_;
};

} // namespace timbrel::editor
