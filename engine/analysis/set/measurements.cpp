#include "engine/analysis/set/measurements.h"

#include "engine/analysis/parallel.h"
#include "engine/model/error.h"

#include <algorithm>

namespace timbrel::analysis {
namespace {

/// A longer one could not be cancelled meanwhile, and may be mostly pauses.
constexpr double kLongestResampledTakeSeconds = 30;

/// Once, instead of for each of the steps that need it.
void bringDownHighRate(Take& take)
{
    if (take.recording.rateHz <= kAnalysisRateHz || take.audio().seconds() > kLongestResampledTakeSeconds)
        return;
    take.recording.samples = resampled(take.audio(), kAnalysisRateHz);
    take.recording.rateHz = kAnalysisRateHz;
}

void hear(std::vector<Take>& takes, const Options& options, const Checkpoint& checkpoint,
          const std::function<void(Take&)>& load)
{
    const auto hearOne = [&](std::size_t index, const Checkpoint& within) {
        Take& take = takes[index];
        try {
            if (take.fault.empty())
                load(take);
            bringDownHighRate(take);
        } catch (const Error& error) {
            take.fault = error.what();
        }
        if (take.fault.empty())
            take.findings = findSounds(take.audio(), !options.key, within);
    };
    inParallel(takes.size(), hearOne, checkpoint);
}

} // namespace

std::vector<Take> hearFiles(std::span<const std::filesystem::path> paths, const Options& options,
                            const Checkpoint& checkpoint)
{
    std::vector<Take> takes;
    for (const std::filesystem::path& path : paths) {
        try {
            std::error_code missing;
            for (const auto& file :
                 std::filesystem::is_directory(path, missing) ? files::recordingsIn(path) : std::vector{path})
                takes.push_back({.recording = {file.string(), {}}});
        } catch (const Error& error) {
            takes.push_back({.recording = {path.string(), {}}, .fault = error.what()});
        }
    }
    hear(takes, options, checkpoint,
         [](Take& take) { take.recording = files::loadRecording(take.recording.name); });
    return takes;
}

std::vector<Take> hearRecordings(std::vector<files::Recording> recordings, const Options& options,
                                 const Checkpoint& checkpoint)
{
    std::vector<Take> takes;
    takes.reserve(recordings.size());
    for (files::Recording& recording : recordings)
        takes.push_back({.recording = std::move(recording)});
    hear(takes, options, checkpoint, [](const Take&) {});
    return takes;
}

Measurements measureSounds(const Measurements& earlier, std::span<const ChosenSound> sounds, Detail detail,
                           const Checkpoint& checkpoint)
{
    Measurements result{earlier.takes, earlier.name, detail, std::vector<MeasuredNote>(sounds.size())};
    const auto measureOne = [&](std::size_t index, const Checkpoint& within) {
        const ChosenSound& chosen = sounds[index];
        const auto known = std::ranges::find_if(earlier.notes, [&](const MeasuredNote& each) {
            return each.chosen.take == chosen.take && each.chosen.sound == chosen.sound &&
                   each.chosen.key == chosen.key;
        });
        const Take& take = (*earlier.takes)[chosen.take];
        result.notes[index].chosen = chosen;
        result.notes[index].note =
            known != earlier.notes.end() && detail == earlier.detail
                ? known->note
                : std::make_shared<const Note>(measureNote(take.audio(), take.findings.sounds[chosen.sound],
                                                           take.findings.room, chosen.key, detail, within));
    };
    inParallel(sounds.size(), measureOne, checkpoint);
    return result;
}

} // namespace timbrel::analysis
