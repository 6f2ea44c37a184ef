#include "editor/widgets/theme.h"

#include "editor/widgets/painter.h"

#include <QApplication>
#include <QIcon>
#include <QPalette>
#include <QStyleFactory>

namespace timbrel::editor::theme {
namespace {

constexpr char kStyleSheet[] = R"(
QToolTip { background: @raised; color: @text; border: 1px solid @outline; padding: 5px; }
QPushButton, QToolButton { background: @raised; color: @text; border: 1px solid @raised; border-radius: 4px;
    padding: 4px 10px; outline: none; }
QToolButton { padding: 4px 7px; }
QFileDialog QToolButton { padding: 1px; background: @faint; }
QPushButton:hover, QToolButton:hover { background: @outline; }
QPushButton:focus, QToolButton:focus { border-color: @dim; }
QPushButton:pressed, QToolButton:pressed { background: @well; }
QPushButton:checked, QToolButton:checked, QPushButton:default { background: @accent; color: @well; }
QPushButton:disabled, QToolButton:disabled { background: @grid; border-color: @grid; color: @faint; }
QPushButton::menu-indicator, QToolButton::menu-indicator { image: none; width: 0; }
QLineEdit, QPlainTextEdit, QTextBrowser { background: @well; border: 1px solid @raised; border-radius: 4px;
    padding: 3px 5px; }
QLineEdit:focus, QPlainTextEdit:focus { border-color: @accent; }
QComboBox { background: @raised; color: @text; border: 1px solid @raised; border-radius: 4px; padding: 4px 8px; }
QComboBox:hover { background: @outline; }
QComboBox:focus { border-color: @dim; }
QComboBox:disabled { background: @grid; border-color: @grid; color: @faint; }
QComboBox::drop-down { border: none; width: 22px; }
/* Borders make a triangle only if those at its sides are not wholly clear. */
QComboBox::down-arrow { width: 0; height: 0; border: 4px solid rgba(0, 0, 0, 1%); border-bottom: none;
    border-top: 5px solid @accent; }
QHeaderView::section { background: @panel; color: @dim; border: none; padding: 3px 6px; }
QListView, QTreeView { background: @well; border: none; border-radius: 6px; padding: 3px; outline: none; }
QListView::item, QTreeView::item { padding: 3px; }
QListView::item:hover, QTreeView::item:hover { background: @grid; }
QListView::item:selected, QTreeView::item:selected { background: @raised; color: @accent; }
QMenuBar { background: transparent; }
QMenuBar::item { padding: 5px 8px; border-radius: 4px; color: @dim; }
QMenuBar::item:selected { background: @raised; color: @text; }
QMenu { menu-scrollable: 1; background: @panel; border: 1px solid @outline; padding: 4px; }
QMenu::item { padding: 5px 18px 5px 10px; border-radius: 3px; }
QMenu::item:selected { background: @outline; }
QMenu::item:disabled { color: @faint; }
QMenu::separator { height: 1px; background: @raised; margin: 4px; }
QTabBar { outline: none; }
QTabBar::tab { color: @dim; padding: 7px 12px; border-bottom: 2px solid transparent; }
QTabBar::tab:hover, QTabBar::tab:focus { color: @text; }
QTabBar::tab:selected { color: @accent; border-bottom-color: @accent; }
QScrollBar { background: transparent; border: none; }
QScrollBar:vertical { width: 8px; }
QScrollBar:horizontal { height: 8px; }
QScrollBar::handle { background: @outline; border-radius: 3px; margin: 1px; min-height: 24px; min-width: 6px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
QProgressBar { background: @raised; border: none; border-radius: 3px; max-height: 6px; color: transparent; }
QProgressBar::chunk { background: @accent; border-radius: 3px; }
QDialogButtonBox { dialogbuttonbox-buttons-have-icons: 0; }
)";

QFont fontOfSize(int pixels)
{
    QFont font = QApplication::font();
    font.setPixelSize(pixels);
    return font;
}

QPalette darkPalette()
{
    QPalette palette(kRaised, kWindow);
    for (const auto role :
         {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText})
        palette.setColor(role, kText);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText})
        palette.setColor(QPalette::Disabled, role, kFaintText);
    palette.setColor(QPalette::Base, kWell);
    palette.setColor(QPalette::AlternateBase, kPanel);
    palette.setColor(QPalette::ToolTipBase, kRaised);
    palette.setColor(QPalette::PlaceholderText, kFaintText);
    palette.setColor(QPalette::Highlight, kAccent);
    palette.setColor(QPalette::HighlightedText, kWell);
    palette.setColor(QPalette::Link, kAccent);
    return palette;
}

/// The five harmonics of the desktop's icon.
QIcon windowIcon()
{
    QPixmap icon(128, 128);
    icon.fill(Qt::transparent);
    Painter painter(&icon);
    painter.box(QRectF(4, 4, 120, 120), kPanel, 26);
    for (int bar = 0; const double height : {79, 49, 65, 35, 25}) {
        painter.box(QRectF(22.5 + 18 * bar, 103.5 - height, 11, height), bar == 1 ? kLive : kAccent, 5.5);
        ++bar;
    }
    painter.end();
    return icon;
}

} // namespace

QFont bodyFont()
{
    return fontOfSize(12);
}

QFont smallFont()
{
    return fontOfSize(11);
}

QFont headingFont()
{
    QFont font = fontOfSize(10);
    font.setBold(true);
    font.setCapitalization(QFont::AllUppercase);
    font.setLetterSpacing(QFont::AbsoluteSpacing, 0.8);
    return font;
}

void apply()
{
    QApplication::setStyle(QStyleFactory::create("Fusion"));
    QApplication::setPalette(darkPalette());
    QApplication::setFont(bodyFont());
    QApplication::setWindowIcon(windowIcon());
    const std::pair<const char*, QColor> colours[] = {
        {"@panel", kPanel},     {"@well", kWell},       {"@raised", kRaised},
        {"@outline", kOutline}, {"@grid", kGrid},       {"@text", kText},
        {"@dim", kDimText},     {"@faint", kFaintText}, {"@accent", kAccent}};
    QString sheet = kStyleSheet;
    for (const auto& [name, colour] : colours)
        sheet.replace(name, colour.name());
    qApp->setStyleSheet(sheet);
}

} // namespace timbrel::editor::theme
