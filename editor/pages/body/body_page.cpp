#include "editor/pages/body/body_page.h"

#include "editor/pages/body/body_graph.h"
#include "editor/spectra/body_shapes.h"
#include "editor/spectra/spectrum_tools.h"
#include "editor/widgets/choices.h"
#include "editor/widgets/headroom_bar.h"
#include "editor/widgets/panel.h"
#include "editor/widgets/shared_item_bar.h"

#include <QMenu>

namespace timbrel::editor {

BodyPage::BodyPage(Context& context) : Page(context), graph_(new BodyGraph(context))
{
    auto* headroom = new HeadroomBar(context);
    headroom->setFixedWidth(280);
    QLabel* note =
        makeNote("The filter only cuts: the highest band passes whole, so raising it lowers all the others.");
    auto* panel = new Panel("Body filter", column({{graph_, 1}, row({{note, 1}, headroom})}, 6));
    panel->addBesideTitle(new SharedItemBar(context, ItemKind::BodyFilter));
    panel->addToHeading(
        makeMenuButton("Shape", "Replaces the bands with a starting point.", [this](QMenu& menu) {
            for (const spectra::BodyShape& shape : spectra::bodyShapes())
                menu.addAction(toQt(shape.label), this, [this, &shape] {
                    editBodyFilter(document(), toQt(shape.label),
                                   [&](BodyFilter& filter) { filter.gainsDb = shape.gainsDb(); });
                });
        }));
    panel->addToHeading(
        makeButton("Smooth", "Evens out neighbouring bands, which eases steep slopes.", [this] {
            editBodyFilter(document(), "Smooth",
                           [](BodyFilter& filter) { filter.gainsDb = spectra::smoothed(filter.gainsDb); });
        }));
    const auto locate = [this](auto& library) {
        return findNamed(library.bodyFilters, document().patch().bodyFilter);
    };
    panel->addToHeading(makeCaption("   Slopes"));
    panel->addToHeading(
        (new ChoiceButtons(context, bindItem<BodyFilter>(document(), "bodyFilter", "slopes", locate)))
            ->labelled({}));
    setLayout(column({panel}));
}

void BodyPage::animate()
{
    graph_->update();
}

bool BodyPage::reveal(const Place& place)
{
    return place.kind == ItemKind::BodyFilter &&
           (focusControl("bodyFilter." + toQt(place.parameter)) || focusControl("bands"));
}

} // namespace timbrel::editor
