#include "editor/shell/shrunk_window.h"

#include <QCloseEvent>
#include <QGraphicsProxyWidget>

namespace timbrel::editor {

ShrunkWindow::ShrunkWindow(QWidget& content, double factor)
    : content_(content), factor_(factor), proxy_(scene_.addWidget(&content))
{
    content.setWindowFlag(Qt::BypassGraphicsProxyWidget); // For its menus and dialogs.
    content.show();
    content.installEventFilter(this);
    connect(&content, &QWidget::windowTitleChanged, this, &QWidget::setWindowTitle);
    setWindowTitle(content.windowTitle());
    setScene(&scene_);
    scale(factor, factor);
    setFrameShape(QFrame::NoFrame);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    setBackgroundBrush(content.palette().window());
    setMinimumSize(content.minimumSizeHint() * factor + QSize(1, 1));
    proxy_->setAcceptDrops(true);
    proxy_->setFocus();
}

ShrunkWindow::~ShrunkWindow()
{
    content_.removeEventFilter(this);
    content_.hide();
    proxy_->setWidget(nullptr); // Or the scene would delete it.
}

bool ShrunkWindow::eventFilter(QObject* watched, QEvent* event)
{
    if (watched == &content_ && event->type() == QEvent::HideToParent) // It was closed from its own menu.
        QMetaObject::invokeMethod(this, &QWidget::close, Qt::QueuedConnection);
    return QGraphicsView::eventFilter(watched, event);
}

void ShrunkWindow::resizeEvent(QResizeEvent* event)
{
    const QRectF inside(0, 0, static_cast<int>(width() / factor_), static_cast<int>(height() / factor_));
    proxy_->setGeometry(inside);
    setSceneRect(inside);
    QGraphicsView::resizeEvent(event);
}

void ShrunkWindow::closeEvent(QCloseEvent* event)
{
    event->setAccepted(content_.isHidden() || content_.close());
}

} // namespace timbrel::editor
