#pragma once

#include <QTextBrowser>

namespace timbrel::editor {

/// The manual, which is built into the program from the pages under docs/.
class HelpWindow : public QTextBrowser {
public:
    explicit HelpWindow(QWidget* parent);

    /// `page` is a file name under docs/.
    void open(const QString& page);

protected:
    QVariant loadResource(int type, const QUrl& name) override;
};

} // namespace timbrel::editor
