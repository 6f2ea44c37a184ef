#include "editor/shell/header_bar.h"

#include "editor/dock/output_view.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/graph.h"
#include "editor/widgets/knob.h"
#include "editor/widgets/panel.h"

namespace timbrel::editor {
namespace {

constexpr Choice kEngineChoices[] = {{"module", "Module"}, {"studio", "Studio"}};
const ParamSpec kEngineSpec{
    .key = "engine",
    .label = "Engine",
    .kind = ValueKind::Choice,
    .choices = kEngineChoices,
    .help =
        "Module emulates the hardware, quirks included. Studio plays the same patches without its limits."};

constexpr Choice kVersionChoices[] = {{"a", "A"}, {"b", "B"}};
const ParamSpec kVersionSpec{
    .key = "version",
    .label = "Compare",
    .kind = ValueKind::Choice,
    .choices = kVersionChoices,
    .help = "Two versions of this patch (Ctrl+B). B starts as the patch was before you edited it."};

/// The selected patch's name and its line on how to play it, between arrows that step through the library.
class PatchPlate : public Graph {
public:
    explicit PatchPlate(Context& context)
        : Graph(context, "patchPlate", "Patch",
                "The patch that the pages edit. The arrows step through the library.")
    {
        setFocusPolicy(Qt::NoFocus);
        setMinimumWidth(240);
        setFixedHeight(34);
        connect(&document(), &Document::soundChanged, this, [this] {
            setToolTip(
                plainTip(toQt(document().patch().name + '\n' + document().patch().description).trimmed()));
        });
    }

protected:
    static constexpr int kArrowWidth = 26;

    void paint(Painter& painter) override
    {
        const Patch& patch = document().patch();
        const ItemKind playing = document().selection().playing;
        const QString within = playing == ItemKind::Performance
                                   ? "Playing the performance " + toQt(document().performance()->name)
                               : playing == ItemKind::PatchSet
                                   ? "Playing the PatchSet " + toQt(document().patchSet()->name)
                                   : QString();
        const QString below = within.isEmpty() ? toQt(patch.description) : within;
        const QRectF words = QRectF(rect()).adjusted(kArrowWidth, 2, -kArrowWidth, -2);
        painter.well(rect());
        painter.text(words, below, within.isEmpty() ? theme::kDimText : theme::kLive,
                     Qt::AlignHCenter | Qt::AlignBottom);
        QFont font = theme::bodyFont();
        font.setPixelSize(13);
        font.setBold(true);
        painter.setFont(font);
        painter.text(words, toQt(patch.name), theme::kText,
                     Qt::AlignHCenter | (below.isEmpty() ? Qt::AlignVCenter : Qt::AlignTop));
        for (const int side : {-1, 1}) {
            const QPointF tip(width() / 2.0 + side * (width() / 2.0 - 11), height() / 2.0);
            painter.setPen(QPen(pointer() && sideAt(*pointer()) == side ? theme::kAccent : theme::kDimText,
                                1.6, Qt::SolidLine, Qt::RoundCap));
            painter.drawPolyline(QPolygonF({tip + QPointF(-5 * side, -5), tip, tip + QPointF(-5 * side, 5)}));
        }
    }

    bool press(QPointF point, Qt::KeyboardModifiers /*modifiers*/) override
    {
        if (const int side = sideAt(point); side != 0)
            document().play(ItemKind::Patch, document().selection().patch + side);
        return false;
    }

    void doubleClick(QPointF point) override { press(point, {}); }

private:
    int sideAt(QPointF point) const
    {
        return point.x() < kArrowWidth ? -1 : point.x() > width() - kArrowWidth ? 1 : 0;
    }
};

Binding bindEngine(Context& context)
{
    Document& document = context.document;
    return {.spec = &kEngineSpec,
            .id = "engine",
            .get = [&document] { return static_cast<double>(indexOf(document.engine())); },
            .set =
                [&context, &document](double index) {
                    document.setWantedEngine(static_cast<EngineKind>(static_cast<int>(index)));
                    if (document.engine() != document.wantedEngine())
                        context.say("Studio has to play this: " + toQt(document.studioReasons().front()) +
                                    '.');
                }};
}

} // namespace

HeaderBar::HeaderBar(Context& context, QWidget* menus, Comparison& comparison, Transport& transport)
{
    const Binding version{.spec = &kVersionSpec,
                          .id = "version",
                          .get = [&comparison] { return comparison.isOnB() ? 1.0 : 0.0; },
                          .set = [&comparison](double b) { comparison.switchTo(b != 0); }};
    QPushButton* song = makeButton("Song", "Plays a MIDI file in a loop while you edit (Ctrl+P).",
                                   [&transport] { transport.toggleSong(); });
    QPushButton* record = makeButton("Record", "Records what you hear to a WAV file (Ctrl+R).",
                                     [&transport] { transport.toggleRecording(); });
    song->setCheckable(true);
    record->setCheckable(true);
    record->setStyleSheet("QPushButton:checked { background: " + theme::kDanger.name() + "; }");
    const auto showTransport = [&transport, song, record] {
        song->setChecked(transport.isPlaying());
        song->setText(transport.isPlaying() ? "■ Song" : "▶ Song");
        record->setChecked(transport.isRecording());
        record->setText(transport.isRecording() ? "■ Record" : "● Record");
    };
    connect(&transport, &Transport::changed, this, showTransport);
    showTransport();
    auto* volume = new Slider(context, bindStage(context.document, "volumeDb"));
    volume->setFixedWidth(124);
    setLayout(row({menus,
                   {new PatchPlate(context), 1},
                   (new ChoiceButtons(context, version))->labelled({}),
                   row({song, record}, 4),
                   (new ChoiceButtons(context, bindEngine(context)))->labelled({}),
                   row({volume, new LevelMeter(context)}, 4)},
                  12));
}

} // namespace timbrel::editor
