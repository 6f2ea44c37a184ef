#pragma once

#include "editor/document/binding.h"

#include <QWidget>

class QMenu;
class QPushButton;

namespace timbrel::editor {

class Context;

/// One part of the selected performance: its patch, volume, pan and key range.
class PartRow : public QWidget {
public:
    PartRow(Context& context, int channel);

private:
    Binding bind(std::string_view key) const;
    Binding bindRangeEnd(std::string_view key, int Part::*end) const;
    const Part* part() const;
    void choose(const std::string& patch);
    void fillMenu(QMenu& menu);
    void refresh();

    Context& context_;
    int channel_;
    QString name_;
    QPushButton* patch_;
};

} // namespace timbrel::editor
