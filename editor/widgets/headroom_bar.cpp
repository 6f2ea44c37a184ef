#include "editor/widgets/headroom_bar.h"

#include "editor/widgets/painter.h"
#include "editor/widgets/panel.h"
#include "engine/link/hardware_warnings.h"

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
        "This is the room left on the worst key, layer and waveform. Studio has no such limit."));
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
    return safeGainDb_ && patch.usesWaveSet() ? std::optional(*safeGainDb_ - patch.gainDb) : std::nullopt;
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
        safeGainDb_ = measuring_.get();
    }
    Instrument instrument = instrumentOf(document_.library(), document_.patch());
    fit_->setEnabled(instrument.patch.usesWaveSet());
    update();
    if (instrument == measured_ || !instrument.patch.usesWaveSet())
        return pace_.stop();
    measured_ = instrument;
    measuring_ = std::async(std::launch::async, link::highestSafeGainDb, std::move(instrument));
}

void HeadroomBar::fit()
{
    const double db = link::highestSafeGainDb(instrumentOf(document_.library(), document_.patch()));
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
    const double filled = std::clamp(1 - *room / shownDb, 0.02, 1.0);
    painter.box(QRectF(track.topLeft(), QSizeF(track.width() * filled, 4)),
                wraps ? theme::kDanger : theme::kAccent, 2);
    painter.text(words,
                 QString(wraps ? "Module overflows by %1 dB" : "Module headroom %1 dB")
                     .arg(std::abs(*room), 0, 'f', 1),
                 wraps ? theme::kDanger : theme::kDimText, Qt::AlignLeft);
}

} // namespace timbrel::editor
