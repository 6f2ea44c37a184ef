#pragma once

#include <QScrollArea>

#include <functional>
#include <vector>

class QBoxLayout;

namespace timbrel::editor {

/// A scrolling list with one row of controls for each element of something. Rows are made when they are
/// first needed, and each stays with its index.
class RowList : public QScrollArea {
public:
    /// Horizontal stands the rows side by side, as a mixer's strips.
    explicit RowList(std::function<QWidget*(int index)> makeRow, Qt::Orientation orientation = Qt::Vertical);

    void setSpacing(int pixels);
    /// Gets the room that the rows leave. It is in view only while that is enough for it.
    void setFiller(QWidget* filler);
    void setCount(int count);
    /// Scrolls to a row that is in the list.
    void showRow(int index);

private:
    std::function<QWidget*(int)> makeRow_;
    QBoxLayout* layout_;
    std::vector<QWidget*> rows_;
};

/// A narrow button with a cross, for the end of a row.
QWidget* makeRemoveButton(const QString& name, std::function<void()> action);

} // namespace timbrel::editor
