#include "editor/pages/partials/partials_page.h"

#include "editor/pages/partials/frame_bars.h"
#include "editor/pages/partials/zone_map.h"
#include "editor/pages/partials/zone_strip.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/shared_item_bar.h"
#include "engine/model/library_edits.h"
#include "engine/studio/sources/partials/display.h"
#include "engine/studio/sources/partials/parameters.h"
#include "engine/studio/sources/partials/partials_source.h"

#include <QGuiApplication>
#include <QMenu>

namespace timbrel::editor {
namespace {

using PartialsParam = studio::partials::Param;

constexpr Choice kZoneTools[] = {
    {"pick", "Pick"}, {"paint", "Paint"}, {"erase", "Erase"}, {"smooth", "Smooth"}};
constexpr ParamSpec kZoneToolSpec{
    .key = "zoneTool",
    .label = "Tool",
    .kind = ValueKind::Choice,
    .choices = kZoneTools,
    .help = "What the mouse does on the picture. Painting an empty place adds a partial."};
constexpr Choice kZoneLayers[] = {{"partials", "Partials"}, {"noise", "Noise"}};
constexpr ParamSpec kZoneLayerSpec{.key = "zoneLayer",
                                   .label = "Layer",
                                   .kind = ValueKind::Choice,
                                   .choices = kZoneLayers,
                                   .help = "What the brushes and the bars work on."};
constexpr ParamSpec kBrushLevelSpec{.key = "brushDb",
                                    .label = "Brush",
                                    .unit = Unit::Decibels,
                                    .range = {-90, 0},
                                    .initial = -24,
                                    .help = "The level that is painted."};
constexpr ParamSpec kFollowZoneSpec{.key = "followZone",
                                    .label = "Follow",
                                    .kind = ValueKind::Switch,
                                    .initial = 1,
                                    .help = "Shows the zone of each note that you play."};

} // namespace

PartialsPage::PartialsPage(Context& context)
    : SourcePage(context, studio::partialsSource().spec), focus_(context.document, [this] { update(); })
{
    setLayout(column({{makeZonePanel(), 1}, makeKnobRow()}));
}

QWidget* PartialsPage::makeZonePanel()
{
    const auto view = [this](const ParamSpec& spec, auto& value) {
        return bindView(spec, value, [this] { focus_.notify(); });
    };
    const auto slider = [this](Binding binding) { return new Slider(context(), std::move(binding)); };
    QLayout* frame = column({{new FrameBars(context(), focus_), 1},
                             row({{slider(focus_.bindFrame()), 1},
                                  {slider(focus_.bindPartial()), 1},
                                  {slider(focus_.bindRatio()), 1}},
                                 4)},
                            4);
    QLayout* tools =
        row({(new ChoiceButtons(context(), view(kZoneToolSpec, focus_.tool)))->labelled(""),
             (new ChoiceButtons(context(), view(kZoneLayerSpec, focus_.layer)))->labelled(""),
             slider(view(kBrushLevelSpec, focus_.brushDb).inertWhen([this] {
                 return focus_.tool == ZoneTool::Paint ? QString() : QString("The tool is not Paint.");
             })),
             kSpring, new Switch(context(), view(kFollowZoneSpec, focus_.followsNotes))});
    QLayout* views = row({{column({{new ZoneMap(context(), focus_), 1}, tools}, 4), 7}, {frame, 3}}, 6);
    auto* panel = new Panel("PartialSet",
                            column({{views, 6}, {new ZoneStrip(context(), focus_), 1}, makeZoneRow()}, 4));
    panel->addBesideTitle(new SharedItemBar(context(), ItemKind::PartialSet));
    panel->addToHeading(makeMenuButton("Start from", "Begins afresh from a formula, or from a WaveSet patch.",
                                       [this](QMenu& menu) { fillStartMenu(menu); }));
    panel->addToHeading(makeConvertButton());
    return panel;
}

QLayout* PartialsPage::makeZoneRow()
{
    const auto slider = [this](std::string_view key) { return new Slider(context(), focus_.bindZone(key)); };
    Binding layout = bindItem<PartialSet>(document(), "partialSet", "layout", [this](auto& library) {
        return findNamed(library.partialSets, document().patch().partialSet);
    });
    Binding choke = focus_.bindZone("chokeGroup").inertWhen([this] {
        return focus_.set() && focus_.set()->layout == ZoneLayout::Kit ? QString()
                                                                       : QString("This is not a kit.");
    });
    choke.zeroText = "None";
    return row(
        {makeMenuButton("Zone", "Copies or deletes this zone, one of its frames or one of its partials.",
                        [this](QMenu& menu) { fillZoneMenu(menu); }),
         {slider("key"), 1},
         {slider("velocity"), 1},
         {slider("gainDb"), 1},
         {slider("tuneCents"), 1},
         {slider("pan"), 1},
         {new Slider(context(), std::move(choke)), 1},
         new Switch(context(), focus_.bindZone("held")),
         (new ChoiceButtons(context(), std::move(layout)))->labelled("")},
        6);
}

QLayout* PartialsPage::makeKnobRow()
{
    const auto knobs = [this](std::initializer_list<PartialsParam> parameters) {
        QBoxLayout* layout = row({}, 0);
        for (const PartialsParam parameter : parameters)
            layout->addWidget(make<Knob>(parameter), 1);
        return layout;
    };
    using enum PartialsParam;
    Knob* morph = make<Knob>(Morph, [this](const auto&) {
        return document().patch().morphPartialSet.empty() ? "There is no second PartialSet." : nullptr;
    });
    auto* blend = new Panel("Into", row({{morph, 1}, {make<Knob>(Dynamics), 1}}, 0));
    morphTarget_ = makeMenuButton("Morph into", "Chooses the PartialSet that the Morph knob leads to.",
                                  [this](QMenu& menu) { fillMorphMenu(menu); });
    blend->addToHeading(morphTarget_);
    return row({{new Panel("Time", knobs({Position, Speed, TrebleDecay, Damping})), 4},
                {new Panel("Colour", knobs({Tilt, OddEven, Stretch, Count, Formant, FormantHold, Noise})), 7},
                {blend, 2},
                {new Panel("", column({make<Slider>(Spread), make<Slider>(PitchCurve),
                                       make<Slider>(Variation), make<Slider>(Scatter)},
                                      3)),
                 2}});
}

void PartialsPage::fillStartMenu(QMenu& menu)
{
    const std::span<const Choice> starts = studio::partials::startChoices();
    for (std::size_t i = 0; i < starts.size(); ++i)
        menu.addAction(toQt(starts[i].label), this,
                       [this, i] { startFrom(static_cast<studio::partials::Start>(i)); });
    menu.addSeparator();
    QMenu* patches = menu.addMenu("A WaveSet patch, as a new patch");
    for (const Patch& patch : document().library().patches)
        if (patch.usesWaveSet())
            patches->addAction(plainCaption(toQt(patch.name)), this,
                               [this, name = patch.name] { extendPatch(name); });
    patches->setEnabled(!patches->isEmpty());
}

void PartialsPage::fillMorphMenu(QMenu& menu)
{
    const auto offer = [&](const std::string& name) {
        QAction* action =
            menu.addAction(name.empty() ? "None" : plainCaption(toQt(name)), this, [this, name] {
                document().editPatch("Morph into", [&](Patch& patch) { patch.morphPartialSet = name; });
            });
        action->setCheckable(true);
        action->setChecked(name == document().patch().morphPartialSet);
    };
    offer({});
    for (const PartialSet& set : document().library().partialSets)
        offer(set.name);
}

void PartialsPage::startFrom(studio::partials::Start start)
{
    const int index = document().selection().patch;
    document().edit("Start afresh", [&](Library& library) {
        Patch& patch = library.patches[index];
        const std::string old = std::exchange(patch.partialSet, {});
        if (usersOf(library, ItemKind::PartialSet, old).empty() &&
            !findNamed(document().factory().partialSets, old))
            std::erase_if(library.partialSets, [&](const PartialSet& set) { return set.name == old; });
        PartialSet set = studio::partials::startingSet(start);
        set.name = patch.partialSet = uniqueName(library.partialSets, patch.name);
        library.partialSets.push_back(std::move(set));
    });
    pickMiddleZone();
}

void PartialsPage::extendPatch(const std::string& name)
{
    const Patch* patch = findNamed(document().library().patches, name);
    if (!patch)
        return;
    Instrument made = studio::partials::extendedInstrument(instrumentOf(document().library(), *patch));
    made.patch.name += " Partials";
    int index = 0;
    document().edit("New patch", [&](Library& library) { index = addInstrument(library, made); });
    document().play(ItemKind::Patch, index);
}

void PartialsPage::fillZoneMenu(QMenu& menu)
{
    const PartialZones::Shared zone = focus_.zone();
    if (!zone)
        return;
    const int index = focus_.zoneIndex();
    const int frame = focus_.frame();
    const int partial = focus_.partial();
    const std::size_t zoneCount = focus_.set()->zones.size();
    // A note or a program change may turn the page to another zone while the menu is open.
    const auto offer = [&](const QString& label, bool enabled,
                           const std::function<void(PartialZones&)>& change) {
        menu.addAction(label, this,
                       [this, label, change, zone, index] {
                           focus_.pickZone(index);
                           if (focus_.zone() == zone)
                               focus_.editSet(label, [&](PartialSet& set) { change(set.zones); });
                       })
            ->setEnabled(enabled);
    };
    const auto onZone = [zone, index](const std::function<void(PartialZone&)>& change) {
        return [=](PartialZones& zones) {
            PartialZone edited = *zone;
            change(edited);
            tidy(edited);
            zones.replace(index, std::move(edited));
        };
    };
    offer("Copy the zone an octave away", zoneCount < kMaxZones, [this, zone](PartialZones& zones) {
        PartialZone copy = *zone;
        copy.key += copy.key < 116 ? 12 : -12;
        zones.add(std::move(copy));
        focus_.pickZone(static_cast<int>(zones.size()) - 1);
    });
    offer("Delete the zone", zoneCount > 1, [index](PartialZones& zones) { zones.remove(index); });
    menu.addSeparator();
    offer("Add a frame after this one", std::ssize(zone->frames) < kMaxZoneFrames,
          onZone([this, frame](PartialZone& edited) {
              const double ms = edited.frames[frame].timeMs;
              const PartialFrame* next = elementAt(edited.frames, frame + 1);
              provideFrame(edited, kFrameTimeSpec.constrain(next ? (ms + next->timeMs) / 2 : ms + 500), 0);
              focus_.pickFrame(frame + 1);
          }));
    offer("Delete the frame", zone->frames.size() > 1,
          onZone([frame](PartialZone& edited) { edited.frames.erase(edited.frames.begin() + frame); }));
    offer("Delete the partial", !zone->ratios.empty(), onZone([partial](PartialZone& edited) {
              edited.ratios.erase(edited.ratios.begin() + partial);
              for (PartialFrame& each : edited.frames)
                  each.levelsDb.erase(each.levelsDb.begin() + partial);
          }));
}

void PartialsPage::pickMiddleZone()
{
    if (!focus_.zone())
        return;
    const auto zones = focus_.set()->zones.all();
    const auto distance = [](const PartialZones::Shared& zone) {
        return std::pair(std::abs(zone->key - 60), -zone->velocity);
    };
    focus_.pickZone(static_cast<int>(std::ranges::min_element(zones, {}, distance) - zones.begin()));
    const PartialZone& zone = *focus_.zone();
    focus_.pickFrame(nearestFrame(zone, zone.held ? zone.holdStartMs : 60));
    focus_.pickPartial(nearestPartial(zone, 1).value_or(0));
}

void PartialsPage::refresh()
{
    const QString target = toQt(document().patch().morphPartialSet);
    morphTarget_->setText(
        menuCaption(target.isEmpty() ? "None" : fontMetrics().elidedText(target, Qt::ElideRight, 56)));

    // The first edit to a factory set gives it another name, and must not move the focus.
    const std::pair now(document().patch().partialSet, focus_.set() ? focus_.set()->zones.size() : 0);
    if (const auto before = std::exchange(shownSet_, now);
        before.first != now.first && before.second != now.second)
        pickMiddleZone();
}

void PartialsPage::animate()
{
    SourcePage::animate();
    const auto voices = context().patchVoices();
    const auto shown = voices.empty() ? std::nullopt : voices.front().display.as<studio::partials::Display>();
    const std::pair newest = shown ? std::pair(voices.front().key, shown->zone) : std::pair(-1, -1);
    // Not under the mouse's hand, which would go on to edit another zone.
    if (std::exchange(followed_, newest) != newest && newest.second >= 0 && focus_.followsNotes &&
        QGuiApplication::mouseButtons() != Qt::LeftButton)
        focus_.pickZone(newest.second);
}

} // namespace timbrel::editor
