#pragma once

#include "editor/session/preferences.h"

#include <QDialog>

class QComboBox;
class QFormLayout;
class QLabel;

namespace timbrel::editor {

/// Devices, buffer, input channel, transpose and ROM. Each choice applies at once.
class SettingsDialog : public QDialog {
public:
    SettingsDialog(Context& context, Preferences& preferences, QWidget* parent);

private:
    QComboBox* addChoice(const QString& label, const QStringList& captions, qsizetype current,
                         std::function<void(int)> choose);
    void addAudioChoices();
    void addMidiChoices();
    void addRomChoice();
    void showStatus();

    Context& context_;
    Preferences& preferences_;
    QFormLayout* form_;
    QLabel* status_;
    QLabel* rom_;
    QComboBox* rate_ = nullptr;
    QComboBox* buffer_ = nullptr;
};

} // namespace timbrel::editor
