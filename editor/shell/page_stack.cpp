#include "editor/shell/page_stack.h"

#include "editor/widgets/control.h"
#include "editor/widgets/panel.h"

#include <QStackedWidget>
#include <QTabBar>

namespace timbrel::editor {

PageStack::PageStack(Context& context)
    : document_(context.document), tabs_(new QTabBar), tabRow_(row({tabs_, kSpring})),
      pages_(new QStackedWidget)
{
    tabs_->setObjectName("pageTabs");
    tabs_->setAccessibleName("Pages");
    tabs_->setDrawBase(false);
    tabs_->setExpanding(false);
    tabs_->setUsesScrollButtons(false);
    if (context.synth.isHosted())
        std::erase_if(entries_, [](const PageEntry& entry) { return entry.needsDevices; });
    for (const PageEntry& entry : entries_) {
        tabs_->addTab(plainCaption(toQt(entry.title)));
        pages_->addWidget(entry.make(context));
    }
    setLayout(column({tabRow_, {pages_, 1}}, 6));
    connect(tabs_, &QTabBar::currentChanged, this, [this](int index) {
        // Qt would pass the focus on to the new page's first field, where the next notes would be typed.
        if (pages_->isAncestorOf(window()->focusWidget()))
            setFocus();
        pages_->setCurrentIndex(index);
        emit pageShown();
    });
    connect(&document_, &Document::changed, this, &PageStack::followSource);
    connect(&context, &Context::revealRequested, this, &PageStack::reveal);
    followSource();
}

Page& PageStack::pageAt(int index) const
{
    return *static_cast<Page*>(pages_->widget(index));
}

bool PageStack::hasTab(int index) const
{
    const PageEntry& entry = entries_[index];
    const std::string& source = document_.patch().source;
    return entry.source.empty() || entry.source == source || entry.otherSource == source;
}

QStringList PageStack::titles() const
{
    QStringList titles;
    for (int index = 0; index < tabs_->count(); ++index)
        if (hasTab(index))
            titles.append(toQt(entries_[index].title));
    return titles;
}

QString PageStack::currentTitle() const
{
    return toQt(entries_[tabs_->currentIndex()].title);
}

void PageStack::showPage(const QString& title)
{
    for (int index = 0; index < tabs_->count(); ++index)
        if (hasTab(index) && toQt(entries_[index].title) == title)
            tabs_->setCurrentIndex(index);
}

void PageStack::showPageWithControl(const QString& name)
{
    const auto hasIt = [&name](Page& page) {
        return std::ranges::any_of(page.findChildren<QWidget*>(), [&name](const QWidget* widget) {
            return dynamic_cast<const Control*>(widget) && widget->accessibleName() == name;
        });
    };
    if (!hasIt(pageAt(tabs_->currentIndex())))
        showFirst(hasIt);
}

void PageStack::addBesideTabs(QWidget* widget)
{
    tabRow_->addWidget(widget);
}

void PageStack::followSource()
{
    if (std::exchange(source_, document_.patch().source) == document_.patch().source)
        return;
    // The new tab is chosen before the old one goes, or Qt would pick a neighbour.
    for (int index = 0; index < tabs_->count(); ++index)
        if (hasTab(index))
            tabs_->setTabVisible(index, true);
    if (!hasTab(tabs_->currentIndex()))
        showPage(titles().first());
    for (int index = 0; index < tabs_->count(); ++index)
        if (!hasTab(index))
            tabs_->setTabVisible(index, false);
    // Qt 6.4 lays the tabs out again only if the very last call changed something.
    tabs_->setIconSize(tabs_->iconSize());
}

bool PageStack::showFirst(const std::function<bool(Page&)>& accepts)
{
    for (int index = 0; index < tabs_->count(); ++index)
        if (hasTab(index) && accepts(pageAt(index))) {
            QWidget* focused = pageAt(index).focusWidget();
            tabs_->setCurrentIndex(index);
            if (focused)
                focused->setFocus(Qt::ShortcutFocusReason);
            return true;
        }
    return false;
}

bool PageStack::offerFiles(const std::vector<std::filesystem::path>& paths)
{
    return showFirst([&](Page& page) { return page.takeFiles(paths); });
}

void PageStack::reveal(const Place& place)
{
    const Library& library = document_.library();
    Selection selection = document_.selection();
    if (place.kind == ItemKind::WaveSet || place.kind == ItemKind::BodyFilter) {
        const auto usesIt = [&](const Patch& patch) {
            return place.kind == ItemKind::WaveSet ? findNamed(library.waveSets, patch.waveSet) ==
                                                         elementAt(library.waveSets, place.index)
                                                   : findNamed(library.bodyFilters, patch.bodyFilter) ==
                                                         elementAt(library.bodyFilters, place.index);
        };
        const auto user = std::ranges::find_if(library.patches, usesIt);
        if (user == library.patches.end())
            return;
        if (!usesIt(document_.patch()))
            selection.patch = static_cast<int>(user - library.patches.begin());
    } else {
        selection.indexIn(place.kind) = place.index;
    }
    document_.select(selection);
    if (!showFirst([&](Page& page) { return page.reveal(place); }) && place.kind == ItemKind::Patch)
        showPage(titles().first());
}

} // namespace timbrel::editor
