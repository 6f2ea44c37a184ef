#pragma once

#include <string_view>
#include <vector>

namespace timbrel::editor {

struct PhraseNote {
    int startMs = 0;
    int lengthMs = 0;
    int key = 60;
    int velocity = 100;
};

/// A few seconds of playing that show what a sound of this category is for. The category is free text, and
/// is known by a word in it, such as "bass".
std::vector<PhraseNote> phraseFor(std::string_view category);

} // namespace timbrel::editor
