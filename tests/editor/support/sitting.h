#pragma once

#include "editor/session/library_files.h"
#include "editor/session/patch_versions.h"
#include "tests/editor/support/editor_test.h"

namespace timbrel::test {

/// An editor without a window, on the user's library in `dataFolder`. Several can run at once.
struct Sitting {
    explicit Sitting(const std::filesystem::path& dataFolder)
        : settings(editor::pathToQt(dataFolder / "sitting.ini"), QSettings::IniFormat),
          files(context, comparison, nullptr, dataFolder)
    {
        QObject::connect(&context, &editor::Context::failed, &context,
                         [this](const QString& text) { failures += text; });
        files.openOwn();
    }
    ~Sitting() { EXPECT_EQ(failures.toStdString(), ""); }

    const Library& library() const { return document.library(); }
    const Patch* find(std::string_view name) const { return findNamed(library().patches, name); }
    void play(std::string_view name)
    {
        document.play(ItemKind::Patch, static_cast<int>(find(name) - library().patches.data()));
    }
    void setGain(double db)
    {
        document.editPatch("Gain", [db](Patch& patch) { patch.gainDb = db; });
    }
    void draw(float level)
    {
        document.edit("Draw", [&](Library& all) {
            findNamed(all.waveSets, document.patch().waveSet)->waveforms[0][9] = level;
        });
    }
    void saveAsNew(const std::string& name)
    {
        document.play(ItemKind::Patch,
                      editor::moveEditsToNewPatch(document, document.selection().patch, {name, {}, {}, {}}));
        EXPECT_TRUE(files.save());
    }
    std::vector<std::string> ownNames() const
    {
        std::vector<std::string> names;
        for (std::size_t i = document.factory().patches.size(); i < library().patches.size(); ++i)
            names.push_back(library().patches[i].name);
        return names;
    }

    QString failures;
    QSettings settings;
    realtime::Synth synth{48000};
    editor::Context context{synth, settings};
    editor::Document& document = context.document;
    editor::Comparison comparison{document};
    editor::LibraryFiles files;
};

} // namespace timbrel::test
