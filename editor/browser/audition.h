#pragma once

#include "editor/page/context.h"

#include <QElapsedTimer>

namespace timbrel::editor {

/// Plays a short phrase on what is selected, as the screen's keys would, so a looping song goes on under it.
class Audition : public QObject {
    Q_OBJECT

public:
    explicit Audition(Context& context);
    ~Audition() override;

    void start();
    /// Lets go of every key that it holds.
    void stop();
    bool isPlaying() const { return next_ < events_.size(); }

Q_SIGNALS:
    void changed();

private:
    struct Event {
        int ms = 0;
        int key = 0;
        int velocity = 0; ///< 0 ends the note.
    };

    void send(int key, int velocity);
    void advance();

    Context& context_;
    std::vector<Event> events_;
    std::size_t next_ = 0;
    std::vector<int> heldKeys_;
    Selection startedOn_;
    QElapsedTimer clock_;
    QTimer timer_;
};

} // namespace timbrel::editor
