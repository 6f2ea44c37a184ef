#include "editor/shell/whereabouts.h"

#include "editor/shell/page_stack.h"
#include "engine/model/library_edits.h"
#include "engine/model/parameters.h"

#include <QSettings>

#include <algorithm>
#include <utility>

namespace timbrel::editor {
namespace {

constexpr std::string_view kPatchOfFirstStart = "Concert Grand";
constexpr ItemKind kPlayedKinds[] = {ItemKind::Patch, ItemKind::Performance, ItemKind::PatchSet};

} // namespace

Whereabouts::Whereabouts(Context& context, PageStack& pages) : context_(context), pages_(pages)
{
    writeSoon_.setSingleShot(true);
    writeSoon_.setInterval(500);
    connect(&writeSoon_, &QTimer::timeout, this, &Whereabouts::write);
    connect(&context.document, &Document::changed, this, &Whereabouts::follow);
    connect(&pages, &PageStack::pageShown, this, &Whereabouts::follow);
    connect(&context.document, &Document::arrived, this, &Whereabouts::showStep);
    follow();
}

Whereabouts::~Whereabouts()
{
    if (writeSoon_.isActive())
        write();
}

void Whereabouts::follow()
{
    Document& document = context_.document;
    document.setPageInView(pages_.currentTitle());
    if (!document.isHome())
        return;
    QVariantMap place{{"page", pages_.currentTitle()},
                      {"playing", toQt(nameOf(document.selection().playing).key)}};
    for (const ItemKind kind : kPlayedKinds)
        withItems(document.library(), kind, [&](const auto& items) {
            if (const auto* item = elementAt(items, document.selection().indexIn(kind)))
                place.insert(toQt(nameOf(kind).key), toQt(item->name));
        });
    if (std::exchange(place_, place) != place)
        writeSoon_.start();
}

void Whereabouts::write()
{
    for (auto entry = place_.cbegin(); entry != place_.cend(); ++entry)
        context_.settings.setValue("place/" + entry.key(), entry.value());
}

void Whereabouts::restore()
{
    const auto remembered = [this](const QString& key) {
        return context_.settings.value("place/" + key).toString();
    };
    Selection selection;
    const std::vector<Patch>& patches = context_.document.library().patches;
    if (const Patch* first = findNamed(patches, kPatchOfFirstStart))
        selection.patch = static_cast<int>(first - patches.data());
    for (const ItemKind kind : kPlayedKinds)
        withItems(context_.document.library(), kind, [&](const auto& items) {
            const QString key = toQt(nameOf(kind).key);
            if (const auto* item = findNamed(items, remembered(key).toStdString())) {
                selection.indexIn(kind) = static_cast<int>(item - items.data());
                selection.playing = remembered("playing") == key ? kind : selection.playing;
            }
        });
    context_.document.select(selection);
    pages_.showPage(remembered("page"));
}

void Whereabouts::showStep(const QString& label, const QString& page, bool wasUndone, const Patch& before)
{
    const Document& document = context_.document;
    // A learnt controller edits from any page, so the control that the step is named after counts most.
    pages_.showPage(page);
    pages_.showPageWithControl(label);
    const Patch& patch = document.patch();
    const auto differs = [&](EnvelopeId id) { return before.envelopes[id] != patch.envelopes[id]; };
    if (before.identity.isSameAs(patch.identity) && std::ranges::count_if(kEnvelopeIds, differs) == 1)
        context_.reveal(
            {ItemKind::Patch, document.selection().patch, *std::ranges::find_if(kEnvelopeIds, differs)});
    const bool isOfPatch =
        before.identity.isSameAs(patch.identity) && before != patch && before.name == patch.name;
    context_.say((wasUndone ? "Undid " : "Redid ") + label + (isOfPatch ? " in " + toQt(patch.name) : "") +
                 '.');
}

} // namespace timbrel::editor
