#include "tests/editor/support/input.h"

#include "editor/document/qt_text.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDialog>
#include <QLineEdit>
#include <QMenu>
#include <QTimer>
#include <QtTest/qtestkeyboard.h>
#include <QtTest/qtestmouse.h>
#include <gtest/gtest.h>

namespace timbrel::test {
namespace {

void sendMouse(QWidget& widget, QEvent::Type type, QPointF point, Qt::KeyboardModifiers modifiers)
{
    QMouseEvent event(type, point, widget.mapToGlobal(point),
                      type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                      type == QEvent::MouseButtonRelease ? Qt::NoButton : Qt::LeftButton, modifiers);
    QSpontaneKeyEvent::setSpontaneous(&event);
    qApp->notify(&widget, &event);
}

} // namespace

void click(QWidget& widget)
{
    click(widget, widget.rect().center());
}

void click(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers)
{
    mouseDown(widget, point, modifiers);
    mouseUp(widget, point, modifiers);
}

void doubleClick(QWidget& widget, QPointF point)
{
    click(widget, point);
    sendMouse(widget, QEvent::MouseButtonDblClick, point, {});
    mouseUp(widget, point);
}

void rightClick(QWidget& widget, QPointF point)
{
    QContextMenuEvent event(QContextMenuEvent::Mouse, point.toPoint(), widget.mapToGlobal(point.toPoint()));
    QApplication::sendEvent(&widget, &event);
}

void mouseDown(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers)
{
    sendMouse(widget, QEvent::MouseButtonPress, point, modifiers);
}

void mouseMove(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers)
{
    sendMouse(widget, QEvent::MouseMove, point, modifiers);
}

void mouseUp(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers)
{
    sendMouse(widget, QEvent::MouseButtonRelease, point, modifiers);
}

void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers)
{
    constexpr int moves = 4;
    mouseDown(widget, from, modifiers);
    for (int move = 1; move <= moves; ++move)
        mouseMove(widget, from + (to - from) * move / moves, modifiers);
    mouseUp(widget, to, modifiers);
}

QPointF pointIn(const QWidget& widget, double across, double down)
{
    return {widget.width() * across, widget.height() * down};
}

void pressKey(QWidget& widget, Qt::Key key, Qt::KeyboardModifiers modifiers)
{
    QTest::keyClick(&widget, key, modifiers);
}

void typeLine(const QString& text)
{
    QWidget* field = QApplication::focusWidget();
    ASSERT_NE(field, nullptr);
    QTest::keyClicks(field, text);
    QTest::keyClick(field, Qt::Key_Return);
}

void typeInto(QWidget& control, const QString& text)
{
    control.setFocus();
    pressKey(control, Qt::Key_Return);
    typeLine(text);
}

void pickFromMenu(const QString& caption)
{
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    ASSERT_NE(menu, nullptr) << "no menu is open";
    for (QAction* action : menu->actions())
        if (action->text().startsWith(caption) && action->isEnabled()) {
            menu->setActiveAction(action);
            if (!action->menu())
                QTest::keyClick(menu, Qt::Key_Return);
            return;
        }
    menu->close();
    FAIL() << "the menu has no " << caption.toStdString();
}

void onNextDialog(std::function<void(QWidget&)> action)
{
    QTimer::singleShot(0, qApp, [action = std::move(action)] {
        QWidget* dialog = QApplication::activeModalWidget();
        ASSERT_NE(dialog, nullptr) << "no dialog opened";
        action(*dialog);
    });
}

void answerNextQuestion(const QString& caption)
{
    onNextDialog([caption](QWidget& dialog) {
        for (QAbstractButton* button : dialog.findChildren<QAbstractButton*>())
            if (button->text().remove('&') == caption)
                return button->click();
        dialog.close();
        FAIL() << "the question has no answer " << caption.toStdString();
    });
}

void chooseNextFile(const std::filesystem::path& path)
{
    onNextDialog([path](QWidget& dialog) { acceptFile(dialog, path); });
}

void acceptFile(QWidget& fileDialog, const std::filesystem::path& path)
{
    fileDialog.findChild<QLineEdit*>("fileNameEdit")->setText(editor::pathToQt(path));
    static_cast<QDialog&>(fileDialog).accept();
}

bool waitUntil(const std::function<bool()>& condition)
{
    return QTest::qWaitFor(condition, 20'000);
}

} // namespace timbrel::test
