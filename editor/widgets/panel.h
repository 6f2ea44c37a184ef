#pragma once

#include "editor/widgets/theme.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>

#include <functional>
#include <variant>

namespace timbrel::editor {

/// A widget or layout in a row or column, and its share of the spare room. kSpring is empty room.
struct Cell {
    Cell() = default;
    Cell(QWidget* widget, int stretch = 0) : content(widget), stretch(stretch) {}
    Cell(QLayout* layout, int stretch = 0) : content(layout), stretch(stretch) {}

    std::variant<std::monostate, QWidget*, QLayout*> content;
    int stretch = 1;
};
inline const Cell kSpring{};

/// Layouts with the theme's gap and no margins: `row({knob, {graph, 1}, kSpring})`.
QBoxLayout* row(std::initializer_list<Cell> cells, int gap = theme::kGap);
QBoxLayout* column(std::initializer_list<Cell> cells, int gap = theme::kGap);

/// A card with a heading.
class Panel : public QWidget {
public:
    /// An empty title leaves the heading out.
    Panel(const QString& title, QLayout* body);

    /// At the right of the heading: a switch, a choice without its label, or a button.
    void addToHeading(QWidget* widget);
    void addBesideTitle(QWidget* widget);
    void setTitle(const QString& title);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QLabel* title_;
    QBoxLayout* heading_;
};

/// Plain text, so it is safe for what a user wrote.
QLabel* makeLabel(const QString& text = {}, const QColor& colour = theme::kDimText);
/// A label in the small font, to stand beside controls.
QLabel* makeCaption(const QString& text, const QColor& colour = theme::kDimText);
/// A label that wraps, and never widens its layout.
QLabel* makeNote(const QString& text = {}, const QColor& colour = theme::kDimText);
void setColour(QLabel& label, const QColor& colour);

/// Its objectName and accessible name are its caption.
QPushButton* makeButton(const QString& caption, const QString& tip, std::function<void()> action);

/// A button that opens a menu, which `fill` makes afresh each time.
QPushButton* makeMenuButton(const QString& caption, const QString& tip, std::function<void(QMenu&)> fill);
/// For changing the caption of such a button.
QString menuCaption(const QString& caption);

} // namespace timbrel::editor
