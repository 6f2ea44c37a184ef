#include "editor/widgets/headroom_bar.h"

#include "editor/widgets/painter.h"
#include "editor/widgets/panel.h"
#include "engine/link/hardware_warnings.h"
#include "engine/link/limiter_headroom.h"

#include <algorithm>

namespace timbrel::editor {

HeadroomBar::HeadroomBar(Context& context)
    : document_(context.document),
      fit_(makeButton("Fit", "Sets the patch's gain to the highest that is safe on the module.",
                      [this] { fit(); }))
{
    setObjectName("headroom");
    setAccessibleName("Headroom on the module");
    setToolTip(plainTip(
        "The module adds its harmonics in 16 bits, and a sum that is too large wraps into harsh noise. "
        "Well before that, large chords make its limiter click. This is the room left before either. "
        "Studio has no such limit, and Make-up gives the level back on the computer."));
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setLayout(row({kSpring, fit_}));
    pace_.setInterval(60);
    connect(&pace_, &QTimer::timeout, this, &HeadroomBar::work);
    connect(&document_, &Document::changed, this, [this] {
        if (isVisible() && !pace_.isActive())
            pace_.start();
    });
}

std::optional<double> HeadroomBar::headroomDb() const
{
    const Patch& patch = document_.patch();
    if (!limits_ || !patch.usesWaveSet())
        return std::nullopt;
    return std::min(limits_->overflowDb, limits_->clickDb) - patch.gainDb;
}

HeadroomBar::Limits HeadroomBar::limitsOf(Instrument instrument)
{
    const double overflowDb = link::highestSafeGainDb(instrument);
    instrument.patch.gainDb = std::min(instrument.patch.gainDb, overflowDb);
    return {overflowDb, instrument.patch.gainDb + link::limiterHeadroomDb(instrument)};
}

void HeadroomBar::showEvent(QShowEvent* /*event*/)
{
    pace_.start();
    work();
}

void HeadroomBar::work()
{
    if (measuring_.valid()) {
        if (measuring_.wait_for(std::chrono::seconds(0)) != std::future_status::ready)
            return;
        limits_ = measuring_.get();
    }
    Instrument instrument = instrumentOf(document_.library(), document_.patch());
    fit_->setEnabled(instrument.patch.usesWaveSet());
    update();
    if (instrument == measured_ || !instrument.patch.usesWaveSet())
        return pace_.stop();
    measured_ = instrument;
    measuring_ = std::async(std::launch::async, limitsOf, std::move(instrument));
}

void HeadroomBar::fit()
{
    Instrument loudest = instrumentOf(document_.library(), document_.patch());
    loudest.patch.gainDb = link::highestSafeGainDb(loudest);
    const double db =
        link::gainWithoutClicks(loudest).value_or(std::min(loudest.patch.gainDb, document_.patch().gainDb));
    document_.editPatch("Fit gain", [db](Patch& patch) {
        patch.gainDb = parameterNamed<Patch>("gainDb").spec.constrain(db);
    });
}

void HeadroomBar::paintEvent(QPaintEvent* /*event*/)
{
    constexpr double shownDb = 24;
    Painter painter(this);
    const QRectF words(0, 0, fit_->x() - theme::kGap, height() - 8);
    const QRectF track(0, height() - 5, words.width(), 4);
    painter.box(track, theme::kWell, 2);
    const std::optional<double> room = headroomDb();
    if (!room)
        return painter.text(words, document_.patch().usesWaveSet() ? "" : "Not for the module",
                            theme::kFaintText, Qt::AlignLeft);
    const bool wraps = *room < -0.05;
    const bool overflows = document_.patch().gainDb > limits_->overflowDb + 0.05;
    const char* label = overflows ? "Module overflows: %1 dB over"
                        : wraps   ? "Chords click: %1 dB over"
                                  : "Module headroom %1 dB";
    const double filled = std::clamp(1 - *room / shownDb, 0.02, 1.0);
    painter.box(QRectF(track.topLeft(), QSizeF(track.width() * filled, 4)),
                wraps ? theme::kDanger : theme::kAccent, 2);
    painter.text(words, QString(label).arg(std::abs(*room), 0, 'f', 1),
                 wraps ? theme::kDanger : theme::kDimText, Qt::AlignLeft);
}

} // namespace timbrel::editor
