#include "engine/analysis/set/selection.h"

#include "engine/files/findings.h"
#include "engine/model/error.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace timbrel::analysis {
namespace {

constexpr double kBackgroundShare = 0.1;
constexpr double kCorrectionReachSeconds = 0.05;

/// What the patch can be made of.
enum class Wanted : std::uint8_t { HarmonicNotes, PitchedSounds, Anything };

/// Empty if there is nothing against it.
std::string_view reasonAgainst(const PitchReading& pitch, Wanted wanted, bool keyIsGiven)
{
    if (wanted == Wanted::Anything || (wanted == Wanted::PitchedSounds && (keyIsGiven || pitch.isClear())))
        return {};
    if (wanted == Wanted::PitchedSounds)
        return "has no clear pitch";
    if (pitch.kind == SoundKind::TooShort)
        return "is too short to have a pitch";
    if (pitch.kind == SoundKind::Unpitched)
        return "is unpitched, like noise or a drum";
    if (keyIsGiven || pitch.kind == SoundKind::Note)
        return {};
    return pitch.kind == SoundKind::OutOfRange
               ? "is pitched outside A0 to C8"
               : "is a chord, or has partials that are not harmonics of one note";
}

bool isFor(const Correction& correction, const Take& take)
{
    return take.recording.name == correction.recording ||
           take.recording.name.ends_with("/" + correction.recording);
}

bool isFor(const Correction& correction, const FoundSound& sound)
{
    return !correction.atSeconds ||
           std::abs(*correction.atSeconds - sound.stretch.fromSeconds) < kCorrectionReachSeconds;
}

void refuseStrayCorrections(std::span<const Take> takes, const Options& options)
{
    for (const Correction& correction : options.corrections) {
        const auto take =
            std::ranges::find_if(takes, [&](const Take& each) { return isFor(correction, each); });
        if (take == takes.end())
            throw Error(fmt::format("{}: this is not one of the recordings", correction.recording));
        if (correction.atSeconds && std::ranges::none_of(take->findings.sounds, [&](const FoundSound& each) {
                return isFor(correction, each);
            }))
            throw Error(
                fmt::format("{}: no sound starts at {:.2f} s", take->recording.name, *correction.atSeconds));
    }
}

ChosenSound corrected(ChosenSound chosen, const Take& take, const Options& options)
{
    chosen.key = options.key;
    for (const Correction& correction : options.corrections) {
        if (!isFor(correction, take) || !isFor(correction, take.findings.sounds[chosen.sound]))
            continue;
        chosen.key = correction.key ? correction.key : chosen.key;
        chosen.velocity = correction.velocity ? correction.velocity : chosen.velocity;
    }
    return chosen;
}

double loudestPeakIn(const Take& take)
{
    return take.findings.sounds.empty() ? 0
                                        : std::ranges::max(take.findings.sounds, {}, &FoundSound::peak).peak;
}

/// A cough among notes is left out, but sounds that mostly have no pitch are what the user came with.
bool isMostlyUnpitched(std::span<const Take> takes)
{
    int balance = 0;
    for (const Take& take : takes)
        for (const FoundSound& sound : take.findings.sounds)
            if (sound.peak == loudestPeakIn(take) ||
                (sound.peak > 3 * kBackgroundShare * loudestPeakIn(take) &&
                 sound.pitch.kind != SoundKind::TooShort))
                balance += sound.pitch.isClear() ? -1 : 1;
    return balance > 0;
}

/// Adds the take's sounds, or returns why it has none to give.
std::string selectFrom(std::span<const Take> takes, std::size_t index, const Options& options, Wanted wanted,
                       Selection& selection)
{
    const Take& take = takes[index];
    const std::vector<FoundSound>& sounds = take.findings.sounds;
    if (sounds.empty())
        return take.fault.empty() ? fmt::format("{}: the recording is silent", take.recording.name)
                                  : take.fault;

    std::vector<ChosenSound> chosen;
    std::vector<std::pair<const FoundSound*, std::string_view>> leftOut;
    double loudestChosen = 0;
    const double loudest = loudestPeakIn(take);
    for (std::size_t i = 0; i < sounds.size(); ++i) {
        const ChosenSound sound = corrected({index, i}, take, options);
        // The click of a key or a chair.
        if (!sounds[i].pitch.isClear() && sounds[i].peak < kBackgroundShare * loudest)
            continue;
        if (const auto reason = reasonAgainst(sounds[i].pitch, wanted, sound.key.has_value());
            !reason.empty()) {
            leftOut.emplace_back(&sounds[i], reason);
            if (reasonAgainst(sounds[i].pitch, wanted, true).empty())
                selection.keyless.push_back({{.recording = index,
                                              .fromSeconds = sounds[i].stretch.fromSeconds,
                                              .toSeconds = sounds[i].ringsUntilSeconds},
                                             std::string(reason)});
        } else {
            chosen.push_back(sound);
            loudestChosen = std::max(loudestChosen, sounds[i].peak);
        }
    }
    // Mains hum before a chord is no note either.
    if (loudestChosen <= kBackgroundShare * loudest) {
        const auto [sound, reason] =
            std::ranges::max(leftOut, {}, [](const auto& each) { return each.first->peak; });
        return fmt::format(
            "{}: the sound at {:.2f} s {}; {}", take.recording.name, sound->stretch.fromSeconds, reason,
            wanted == Wanted::HarmonicNotes
                ? "the analyser needs single notes for a WaveSet, but takes any sound as partials"
                : "name its key to keep it");
    }
    files::Findings findings;
    for (const auto& [sound, reason] : leftOut)
        findings.add(
            fmt::format("left out the sound at {:.2f} s, which {}", sound->stretch.fromSeconds, reason));
    std::ranges::move(findings.lines(take.recording.name), std::back_inserter(selection.warnings));
    selection.sounds.insert(selection.sounds.end(), chosen.begin(), chosen.end());
    return {};
}

} // namespace

Selection selectSounds(std::span<const Take> takes, const Options& options)
{
    refuseStrayCorrections(takes, options);
    Wanted wanted = Wanted::HarmonicNotes;
    if (options.target == Target::Partials)
        wanted = options.layout == ZoneLayout::Kit || isMostlyUnpitched(takes) ? Wanted::Anything
                                                                               : Wanted::PitchedSounds;

    Selection selection;
    std::vector<std::string> faults;
    for (std::size_t index = 0; index < takes.size(); ++index)
        if (std::string fault = selectFrom(takes, index, options, wanted, selection); !fault.empty()) {
            selection.warnings.push_back(fault + " (the file was left out)");
            faults.push_back(std::move(fault));
        }
    if (selection.sounds.empty())
        throw Error(fmt::format("{}", fmt::join(faults, "\n")));
    if (selection.sounds.size() > kMaxZones)
        throw Error(fmt::format("the recordings hold {} sounds, and a patch takes at most {}",
                                selection.sounds.size(), kMaxZones));
    const bool looksLikeKit = wanted == Wanted::Anything && selection.sounds.size() > 1 && !options.key;
    selection.layout = options.layout.value_or(looksLikeKit ? ZoneLayout::Kit : ZoneLayout::Pitched);
    return selection;
}

} // namespace timbrel::analysis
