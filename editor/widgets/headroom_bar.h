#pragma once

#include "editor/page/context.h"

#include <QWidget>

#include <future>

class QPushButton;

namespace timbrel::editor {

/// How far the selected patch is from wrapping the module's wavetable on its worst note, or its limiter in
/// chords, and a button that sets the highest gain that is safe.
class HeadroomBar : public QWidget {
public:
    explicit HeadroomBar(Context& context);

    /// Negative if it overflows or clicks. Nothing until it has been worked out, or for another source.
    std::optional<double> headroomDb() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void showEvent(QShowEvent* event) override;

private:
    /// The patch's gains at which each trouble begins.
    struct Limits {
        double overflowDb = 0;
        double clickDb = 0;
    };

    static Limits limitsOf(Instrument instrument);
    void work();
    void fit();

    Document& document_;
    QPushButton* fit_;
    QTimer pace_;
    Instrument measured_;
    std::future<Limits>
        measuring_; ///< Every key and waveform is tried, which is too slow for a drag's frame.
    std::optional<Limits> limits_;
};

} // namespace timbrel::editor
