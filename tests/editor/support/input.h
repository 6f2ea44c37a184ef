#pragma once

#include <QWidget>

#include <filesystem>
#include <functional>

// Real mouse and key events, as a user would cause them.

namespace timbrel::test {

void click(QWidget& widget);
void click(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers = {});
void doubleClick(QWidget& widget, QPointF point);
void rightClick(QWidget& widget, QPointF point);

void mouseDown(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers = {});
void mouseMove(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers = {});
void mouseUp(QWidget& widget, QPointF point, Qt::KeyboardModifiers modifiers = {});
/// Down, several moves, up.
void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {});
/// The point at these shares of the widget's width and height.
QPointF pointIn(const QWidget& widget, double across, double down);

void pressKey(QWidget& widget, Qt::Key key, Qt::KeyboardModifiers modifiers = {});
/// Types ASCII into whatever has the focus, then Enter.
void typeLine(const QString& text);
/// Gives a control the focus, opens its typed entry and types a value.
void typeInto(QWidget& control, const QString& text);

/// Picks from the menu that is open the item that starts with this text.
void pickFromMenu(const QString& caption);

// Call these before the action that opens the dialog.
void onNextDialog(std::function<void(QWidget& dialog)> action);
void answerNextQuestion(const QString& caption);
void chooseNextFile(const std::filesystem::path& path);
void acceptFile(QWidget& fileDialog, const std::filesystem::path& path);

/// Runs the event loop until the condition holds. False after 20 seconds.
[[nodiscard]] bool waitUntil(const std::function<bool()>& condition);

} // namespace timbrel::test
