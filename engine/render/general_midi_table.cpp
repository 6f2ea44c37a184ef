#include "engine/render/general_midi_table.h"

#include "engine/files/factory/factory_files.h"

#include <algorithm>
#include <charconv>
#include <cmath>

namespace timbrel::render {
namespace {

enum class VoicingRows : std::uint8_t { Programs, Drums };

std::string_view takeUntil(std::string_view& text, char end)
{
    const std::string_view taken = text.substr(0, text.find(end));
    text.remove_prefix(std::min(text.size(), taken.size() + 1));
    return taken;
}

template <typename Number>
void takeCell(std::string_view& line, Number& number)
{
    const std::string_view cell = takeUntil(line, '\t');
    std::from_chars(cell.data(), cell.data() + cell.size(), number);
}

std::vector<GeneralMidiVoicing> readVoicings(std::string_view path, VoicingRows rows)
{
    std::string_view text = std::ranges::find(files::factoryFiles(), path, &files::FactoryFile::path)->text;
    takeUntil(text, '\n');
    std::vector<GeneralMidiVoicing> voicings;
    while (!text.empty()) {
        std::string_view line = takeUntil(text, '\n');
        GeneralMidiVoicing& voicing = voicings.emplace_back();
        takeCell(line, voicing.number);
        takeUntil(line, '\t'); // The name is for the reader.
        if (rows == VoicingRows::Programs)
            voicing.patch = takeUntil(line, '\t');
        takeCell(line, voicing.semitones);
        takeCell(line, voicing.levelDb);
        if (rows == VoicingRows::Programs) {
            takeCell(line, voicing.dbPerOctave);
            takeCell(line, voicing.touchDb);
        }
        for (double& db : voicing.toneDb)
            takeCell(line, db);
    }
    return voicings;
}

} // namespace

double GeneralMidiVoicing::toneDbAt(double hz) const
{
    const double octaves =
        std::clamp(std::log2(hz / kLowestToneHz), 0.0, static_cast<double>(toneDb.size() - 1));
    const std::size_t below = std::min(static_cast<std::size_t>(octaves), toneDb.size() - 2);
    return std::lerp(toneDb[below], toneDb[below + 1], octaves - static_cast<double>(below));
}

std::vector<GeneralMidiVoicing> generalMidiPrograms()
{
    return readVoicings("general-midi.tsv", VoicingRows::Programs);
}

std::vector<GeneralMidiVoicing> generalMidiDrums()
{
    return readVoicings("general-midi-drums.tsv", VoicingRows::Drums);
}

} // namespace timbrel::render
