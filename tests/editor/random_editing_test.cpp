#include "editor/browser/library_actions.h"
#include "engine/librarian/import.h"
#include "engine/librarian/versions.h"
#include "engine/model/library_edits.h"
#include "tests/editor/support/sitting.h"

#include <random>

namespace timbrel::test {
namespace {

/// Instruments by the identity of their patch.
class Snapshot {
public:
    const Instrument* of(const Identity& identity) const
    {
        const auto found = std::ranges::find_if(
            all, [&](const Instrument& one) { return one.patch.identity.isSameAs(identity); });
        return found == all.end() ? nullptr : &*found;
    }
    void erase(const Identity& identity)
    {
        std::erase_if(all, [&](const Instrument& one) { return one.patch.identity.isSameAs(identity); });
    }
    void put(const Instrument& instrument)
    {
        erase(instrument.patch.identity);
        all.push_back(instrument);
    }

    std::vector<Instrument> all;
};

/// Works the editor at random, beside a plain record of what must not be lost.
class RandomEditing : public testing::TestWithParam<int> {
protected:
    static constexpr int kFactoryPatchesInPlay = 2;

    int below(std::size_t count) { return static_cast<int>(random() % count); }
    bool isOnOwnPatch() const { return !document.isFactory(ItemKind::Patch, document.selection().patch); }
    Instrument selected() const { return instrumentOf(document.library(), document.patch()); }

    Snapshot snapshot() const
    {
        Snapshot now;
        for (int index = 0; const Patch& patch : document.library().patches)
            if (const int at = index++;
                at < kFactoryPatchesInPlay || !document.isFactory(ItemKind::Patch, at))
                now.all.push_back(instrumentOf(document.library(), patch));
        return now;
    }

    void selectAny()
    {
        const Snapshot now = snapshot();
        sitting.play(now.all[below(now.all.size())].patch.name);
    }

    void switchSides()
    {
        const Instrument hidden = *otherSides.of(document.patch().identity);
        otherSides.put(selected());
        sitting.comparison.switchTo(!sitting.comparison.isOnB());
        EXPECT_TRUE(librarian::isSameVersion(selected(), hidden));
    }

    void travel(bool forwards)
    {
        const Snapshot before = snapshot();
        const QString label = forwards ? document.redoLabel() : document.undoLabel();
        if (forwards)
            document.redo();
        else
            document.undo();
        if (label == "Switch A/B")
            otherSides.put(*before.of(document.patch().identity));
        if (label != "Delete")
            return;
        // Only a deletion, done or redone, may take a saved patch away.
        for (const Instrument& was : before.all)
            if (forwards && !librarian::positionOf(document.library(), was.patch.identity))
                deleted.put(was);
        if (!forwards)
            deleted.erase(document.patch().identity);
    }

    void act(int step)
    {
        const std::string name = "Name " + std::to_string(below(3));
        switch (below(14)) {
        case 0:
            return sitting.setGain(-0.25 * step);
        case 1:
            return sitting.draw(static_cast<float>(step) / 256);
        case 2:
        case 3:
            return switchSides();
        case 4:
            if (!isOnOwnPatch())
                return editor::duplicateSelected(document, ItemKind::Patch);
            deleted.put(selected());
            return document.edit("Delete", [&](Library& all) {
                removeItem(all, ItemKind::Patch, document.selection().patch);
            });
        case 5:
            return document.edit("Import", [&](Library& all) {
                Library other;
                addInstrument(other, newInstrument(name));
                other.performances = {{.name = "Solo", .parts = {{name}}}};
                librarian::importInto(all, other);
            });
        case 6:
            if (isOnOwnPatch())
                EXPECT_TRUE(sitting.files.save());
            else
                sitting.saveAsNew(name);
            return saved.put(selected());
        case 7:
            return document.edit("Rename", [&](Library& all) {
                renameItem(all, ItemKind::Patch, document.selection().patch, name);
            });
        case 8:
            return editor::revertPatch(document);
        case 9:
            return travel(true);
        case 10:
            return selectAny();
        default:
            for (int count = below(3); count >= 0; --count)
                travel(false);
        }
    }

    void expectSavedPatchesIn(const Library& library, bool areAsSaved)
    {
        for (const Instrument& version : saved.all) {
            const std::optional<int> index =
                librarian::positionOf(document.library(), version.patch.identity);
            ASSERT_EQ(index.has_value(), !deleted.of(version.patch.identity)) << version.patch.name;
            if (index && areAsSaved) {
                const Patch* stored = findNamed(library.patches, document.library().patches[*index].name);
                EXPECT_TRUE(stored && librarian::isAtVersion(library, *stored, version))
                    << version.patch.name;
            }
        }
    }

    ScratchFolder folder;
    Sitting sitting{folder.path()};
    editor::Document& document = sitting.document;
    std::mt19937 random{static_cast<unsigned>(GetParam())};
    Snapshot otherSides;
    Snapshot saved;
    Snapshot deleted;
};

TEST_P(RandomEditing, LosesNoSavedPatchNoSideOfABAndNoOtherPatchsSound)
{
    for (int step = 1; step <= 150; ++step) {
        SCOPED_TRACE(step);
        if (document.selection().patch >= kFactoryPatchesInPlay && !isOnOwnPatch())
            selectAny();
        const Snapshot before = snapshot();
        const Identity edited = document.patch().identity;
        bool hasTravelled = false;
        const auto watch =
            QObject::connect(&document, &editor::Document::retraced, [&] { hasTravelled = true; });
        const auto visit = QObject::connect(&document, &editor::Document::changed, [&] {
            if (!otherSides.of(document.patch().identity))
                otherSides.put(selected());
        });
        emit document.changed();
        act(step);
        QObject::disconnect(watch);
        QObject::disconnect(visit);

        const Snapshot after = snapshot();
        for (const Instrument& was : before.all)
            if (const Instrument* now = after.of(was.patch.identity);
                !hasTravelled && !was.patch.identity.isSameAs(edited)) {
                ASSERT_TRUE(now && *now == was) << was.patch.name;
            }
        const bool checksFile = step % 15 == 0 && !saved.all.empty() && sitting.files.own().flush();
        expectSavedPatchesIn(checksFile ? files::loadLibrary(folder / "library.json").library : Library(),
                             checksFile);
        ASSERT_FALSE(HasFailure());
    }
    EXPECT_NO_THROW(files::requireValid(document.library(), "the library"));
    while (!document.undoLabel().isEmpty())
        travel(false);
    ASSERT_TRUE(sitting.files.own().flush());
    expectSavedPatchesIn(files::loadLibrary(folder / "library.json").library, true);
    EXPECT_EQ(sitting.ownNames().size(), saved.all.size());
    for (int index = 0; index < kFactoryPatchesInPlay; ++index)
        EXPECT_FALSE(document.isEdited(document.library().patches[index]));
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomEditing, testing::Range(1, 5));

} // namespace
} // namespace timbrel::test
