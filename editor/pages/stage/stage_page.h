#pragma once

#include "editor/page/page.h"

class QLabel;
class QPushButton;

namespace timbrel::editor {

/// What belongs to the player and the room: reverb, tuning, MPE and tempo.
class StagePage : public Page {
public:
    explicit StagePage(Context& context);

    /// Takes a Scala scale, a keyboard map, or one of each.
    bool takeFiles(const std::vector<std::filesystem::path>& paths) override;

protected:
    void refresh() override;

private:
    struct ScalaFiles {
        std::filesystem::path scale;
        std::filesystem::path map;
    };

    QWidget* makeReverbPanel();
    QWidget* makeTuningPanel();
    QWidget* makeMpePanel();
    QWidget* makeTempoPanel();

    /// Throws Error, and then keeps the tuning in use.
    void tune(const ScalaFiles& wanted);
    void choose(std::filesystem::path ScalaFiles::*which, const QString& title, const QString& filter);
    void recallTuning();

    ScalaFiles scala_;
    QLabel* scaleName_ = nullptr;
    QLabel* mapName_ = nullptr;
    QPushButton* loadMap_ = nullptr;
    QPushButton* clearTuning_ = nullptr;
};

} // namespace timbrel::editor
