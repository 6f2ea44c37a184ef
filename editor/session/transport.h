#pragma once

#include "editor/session/preferences.h"
#include "engine/render/recorder.h"

namespace timbrel::editor {

/// Loops a MIDI file, records what is heard, and renders a file in the background.
class Transport : public QObject {
    Q_OBJECT

public:
    Transport(Context& context, const Preferences& preferences, QWidget* window);

    void playSong(const std::filesystem::path& path);
    void chooseAndPlaySong();
    /// Stops the song, or plays the last one again, or asks for one.
    void toggleSong();
    bool isPlaying() const { return playing_; }

    /// Whether songs are played and rendered with General MIDI's sounds. It is remembered.
    bool usesGeneralMidi() const;
    void useGeneralMidi(bool used);

    /// A recording that is under way when this object goes is finished too.
    void toggleRecording();
    bool isRecording() const { return recorder_ != nullptr; }

    void chooseAndRender();

    /// "demo.mid 0:12 / 1:30", and the time recorded. Empty when neither runs.
    QString describe() const;

Q_SIGNALS:
    void changed();

private:
    void startSong();
    void stopRecording();

    Context& context_;
    const Preferences& preferences_;
    QWidget* window_;
    std::optional<Song> song_;
    QString songName_;
    bool playing_ = false;
    std::unique_ptr<render::Recorder> recorder_;
    QString recordingName_;
};

} // namespace timbrel::editor
