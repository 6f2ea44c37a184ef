#pragma once

#include "editor/widgets/control.h"

#include <QElapsedTimer>

namespace timbrel::editor {

/// A box that opens a menu, with its label above it.
class ChoiceBox : public Control {
public:
    ChoiceBox(Context& context, Binding binding);

    QSize sizeHint() const override;
    QSize minimumSizeHint() const override { return {64, sizeHint().height()}; }

protected:
    void paint(Painter& painter) override;
    void activate(QPointF where) override;
    virtual void fillMenu(QMenu& menu);

private:
    QElapsedTimer sinceOpened_;
};

/// All of a few choices, or of a few whole numbers, side by side, with the label above them.
class ChoiceButtons : public Control {
public:
    ChoiceButtons(Context& context, Binding binding);

    QSize sizeHint() const override;

protected:
    void paint(Painter& painter) override;
    void activate(QPointF where) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    int count() const;
    QString captionOf(int index) const;
};

/// On or off, with its label beside it.
class Switch : public Control {
public:
    Switch(Context& context, Binding binding);

    QSize sizeHint() const override;

protected:
    void paint(Painter& painter) override;
    void activate(QPointF where) override;
};

} // namespace timbrel::editor
