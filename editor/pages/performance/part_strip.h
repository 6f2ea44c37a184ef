#pragma once

#include "editor/document/binding.h"

#include <QWidget>

class QMenu;
class QPushButton;

namespace timbrel::editor {

class Context;

/// One MIDI channel of the selected performance, as a mixer's strip: its patch, volume, pan, transposition
/// and key range. While the channel has no part, it only offers to choose a patch.
class PartStrip : public QWidget {
public:
    PartStrip(Context& context, int channel);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;

private:
    Binding bind(std::string_view key) const;
    Binding bindRangeEnd(std::string_view key, int Part::*end) const;
    const Part* part() const;
    bool hasPatch() const;
    void choose(const std::string& patch);
    void fillMenu(QMenu& menu);
    void refresh();

    Context& context_;
    int channel_;
    QString name_;
    QPushButton* patch_;
    QWidget* remove_;
    QWidget* controls_;
};

} // namespace timbrel::editor
