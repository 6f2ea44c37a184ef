#pragma once

#include <QGraphicsScene>
#include <QGraphicsView>

namespace timbrel::editor {

/// A top-level window that shows another one smaller. Qt's own scaling draws wrongly below one device pixel
/// to the pixel, so a zoom under 100 % on an ordinary screen goes through this. Menus and dialogs keep
/// their size.
class ShrunkWindow : public QGraphicsView {
public:
    /// `content` must outlive it.
    ShrunkWindow(QWidget& content, double factor);
    ~ShrunkWindow() override;

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    QWidget& content_;
    double factor_;
    QGraphicsScene scene_;
    QGraphicsProxyWidget* proxy_;
};

} // namespace timbrel::editor
