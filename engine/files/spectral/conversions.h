#pragma once

// From the values that the original editor stores to the words that it sends. Its source is not public, so
// most of these rules are inferred, and this is the one place to correct them. They are numbered as in
// docs/module/spectral-file.md, section 4.

#include "engine/files/spectral/data_set.h"
#include "engine/module/words.h"

namespace timbrel::files::spectral {

module::HeaderWords headerWordsFrom(const Row& patch);
void readSectionRow(const Row& section, module::SectionWords& words);
module::SegmentWords segmentWordsFrom(const Row& config, int envelope);
module::EnvelopeWords envelopeWordsFrom(const Row& control, int envelope);
module::LfoWords lfoWordsFrom(const Row& config, int lfo);

/// As stored: 0..65535, by waveform and harmonic.
using StoredLevels = std::array<std::array<module::Word, module::kHarmonics>,
                                module::kSectors * module::kLayers * module::kWaves>;
module::WaveSetWords waveSetWordsFrom(const Row& waveSet, const StoredLevels& levels);

/// The stored band level that stands for 0 dB.
inline constexpr int kUnityBandLevel = 256;
std::array<module::Word, module::kBands> bandWordsFrom(const std::array<int, module::kBands>& levels);

/// A missing row counts as one of nulls.
int volumeByteFrom(std::optional<double> percent);
int haasFrom(std::optional<double> delayMs);

/// The rules of low confidence that the patch's sound depends on, each as a phrase for the user.
std::vector<std::string_view> doubtfulRulesOf(const module::PatchWords& patch);

} // namespace timbrel::files::spectral
