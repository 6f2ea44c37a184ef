#include "editor/shell/help_window.h"

#include "editor/widgets/theme.h"

#include <QShortcut>
#include <QTextBlock>
#include <QTextTable>

namespace timbrel::editor {
namespace {

constexpr int kHelpWidth = 900;
constexpr int kHelpMargin = 24;

/// Qt sets Markdown with no air at all.
void spaceOut(QTextDocument& page)
{
    page.setDocumentMargin(kHelpMargin);
    for (QTextBlock block = page.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        const bool tight = cursor.currentTable() || format.nonBreakableLines() ||
                           format.hasProperty(QTextFormat::BlockCodeLanguage);
        format.setTopMargin(format.headingLevel() > 1 ? 22 : 0);
        format.setBottomMargin(tight ? 0 : 9);
        cursor.setBlockFormat(format);
    }
    for (QTextFrame* frame : page.rootFrame()->childFrames())
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setCellPadding(5);
            format.setBorderCollapse(true);
            format.setBorder(1);
            format.setBorderBrush(theme::kOutline);
            format.setBottomMargin(10);
            table->setFormat(format);
        }
}

} // namespace

HelpWindow::HelpWindow(QWidget* parent) : QTextBrowser(parent)
{
    setWindowFlag(Qt::Window);
    setWindowTitle("Help");
    setAccessibleName("Help");
    setOpenExternalLinks(true);
    QFont font = theme::bodyFont();
    font.setPixelSize(14);
    setFont(font);
    resize(kHelpWidth, 660);
    new QShortcut(Qt::Key_Escape, this, [this] { close(); });
    connect(this, &QTextBrowser::sourceChanged, this, [this] { spaceOut(*document()); });
}

void HelpWindow::open(const QString& page)
{
    setSource(QUrl("qrc:/docs/" + page));
    show();
    raise();
    activateWindow();
}

QVariant HelpWindow::loadResource(int type, const QUrl& name)
{
    QVariant resource = QTextBrowser::loadResource(type, name);
    if (type != QTextDocument::ImageResource)
        return resource;
    QImage image = QImage::fromData(resource.toByteArray());
    const int shownWidth = std::min(image.width(), kHelpWidth - 3 * kHelpMargin);
    image = image.scaledToWidth(qRound(shownWidth * devicePixelRatioF()), Qt::SmoothTransformation);
    image.setDevicePixelRatio(devicePixelRatioF());
    return image;
}

} // namespace timbrel::editor
