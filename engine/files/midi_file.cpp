#include "engine/files/midi_file.h"

#include "engine/files/file_io.h"
#include "engine/files/tempo_clock.h"
#include "engine/files/track_merge.h"
#include "engine/model/held_keys.h"

#include <fmt/format.h>

#include <map>

namespace timbrel::files {
namespace {

constexpr std::size_t kMaxSongBytes = 64 * kMegabyte;
constexpr int kMaxSongHours = 6;
constexpr std::size_t kChunkHeaderBytes = 8;
constexpr std::size_t kMaxTracks = 65535;

using Bytes = std::span<const std::uint8_t>;

std::uint32_t bigEndian(Bytes bytes)
{
    std::uint32_t value = 0;
    for (const std::uint8_t byte : bytes)
        value = value << 8 | byte;
    return value;
}

class SongParser {
public:
    explicit SongParser(Bytes file)
        : file_(file), text_(reinterpret_cast<const char*>(file.data()), file.size())
    {
    }

    Song parse()
    {
        findTracks(readHeader());
        if (tracks_.empty())
            throw Error("this MIDI file has no tracks");
        // Format 2 plays its tracks one after another, each with a tempo map of its own.
        const std::size_t together = format_ == 2 ? 1 : tracks_.size();
        double seconds = 0;
        for (std::size_t first = 0; first < tracks_.size(); first += together)
            seconds += measure(readersOf(first, together, warnings));
        if (seconds > kMaxSongHours * 3600)
            throw Error(fmt::format("lasts {:.1f} hours, and the limit for a MIDI file is {} hours",
                                    seconds / 3600, kMaxSongHours));

        song_.events.reserve(messageCount_ + HeldKeys::kMostReleases);
        Findings alreadyTold;
        for (std::size_t first = 0; first < tracks_.size(); first += together)
            append(readersOf(first, together, alreadyTold));
        releaseWhatIsHeld();
        return std::move(song_);
    }

    Findings warnings;

private:
    /// Returns where the next chunk starts. An RMID or MacBinary wrapper may come first.
    std::size_t readHeader()
    {
        if (file_.empty())
            throw Error("the file is empty");
        const std::size_t start =
            text_.substr(0, text_.starts_with("RIFF") ? text_.size() : 512).find("MThd");
        if (start == std::string_view::npos)
            throw Error("this is not a MIDI file: it has no MThd header");
        constexpr std::size_t fieldBytes = 6;
        if (file_.size() - start < kChunkHeaderBytes + fieldBytes)
            throw Error("the MIDI header is cut short");
        const Bytes fields = file_.subspan(start + kChunkHeaderBytes, fieldBytes);
        format_ = bigEndian(fields.first(2));
        announcedTracks_ = bigEndian(fields.subspan(2, 2));
        division_ = static_cast<std::uint16_t>(bigEndian(fields.last(2)));
        if (format_ > 2)
            throw Error(fmt::format("MIDI format {} does not exist: it must be 0, 1 or 2", format_));
        if (!TempoClock(division_).isValid())
            throw Error("the MIDI header gives a time division of 0 ticks");
        return start + kChunkHeaderBytes + std::max(fieldBytes, chunkLength(start));
    }

    std::size_t chunkLength(std::size_t at) const { return bigEndian(file_.subspan(at + 4, 4)); }

    void findTracks(std::size_t at)
    {
        while (at + kChunkHeaderBytes <= file_.size() && tracks_.size() < kMaxTracks) {
            const std::size_t body = at + kChunkHeaderBytes;
            const std::size_t length = chunkLength(at);
            if (text_.substr(at, 4) == "MTrk")
                tracks_.push_back(file_.subspan(body, std::min(length, file_.size() - body)));
            else if (length > file_.size() - body) {
                // No chunk starts here, so an earlier length was wrong, or this is padding.
                at = std::min(text_.find("MTrk", at), file_.size());
                continue;
            }
            at = body + length;
        }
        if (tracks_.size() < announcedTracks_)
            warnings.add(fmt::format("the header announces {} tracks, and the file has {}", announcedTracks_,
                                     tracks_.size()));
    }

    std::vector<TrackReader> readersOf(std::size_t first, std::size_t count, Findings& findings) const
    {
        std::vector<TrackReader> readers;
        readers.reserve(count);
        for (std::size_t track = first; track < first + count; ++track)
            readers.emplace_back(tracks_[track], tracks_[track].data() - file_.data(), track + 1, findings);
        return readers;
    }

    static std::uint64_t endTickOf(const std::vector<TrackReader>& tracks)
    {
        return std::ranges::max_element(tracks, {}, &TrackReader::tick)->tick();
    }

    /// A first pass that stores nothing, so that a song past the limit costs no memory. Returns seconds.
    double measure(std::vector<TrackReader> tracks)
    {
        const auto nextTempoChange = [&](TrackReader& track) {
            std::optional<TrackEvent> event;
            while ((event = track.next()) && event->microsecondsPerQuarter == 0) {
                ++messageCount_;
                usedPorts_.set(event->port);
            }
            messageCount_ += event ? 1 : 0;
            return event;
        };
        TempoClock clock(division_);
        mergeTracks(tracks, nextTempoChange, [&](const TrackEvent& event) {
            clock.changeTempo(event.tick, event.microsecondsPerQuarter);
        });
        return clock.secondsAt(endTickOf(tracks));
    }

    void append(std::vector<TrackReader> tracks)
    {
        TempoClock clock(division_);
        mergeTracks(tracks, &TrackReader::next, [&](const TrackEvent& event) {
            MidiMessage message = event.message;
            if (event.microsecondsPerQuarter > 0) {
                clock.changeTempo(event.tick, event.microsecondsPerQuarter);
                message = MidiMessage::setting(MidiSetting::Tempo,
                                               static_cast<float>(60e6 / event.microsecondsPerQuarter));
            }
            add(song_.seconds + clock.secondsAt(event.tick), message, event.port);
        });
        song_.seconds += clock.secondsAt(endTickOf(tracks));
    }

    void add(double seconds, MidiMessage message, std::uint8_t port)
    {
        song_.events.push_back({seconds, message});
        if (usedPorts_.count() > 1)
            song_.ports.push_back(port);
    }

    void releaseWhatIsHeld()
    {
        std::map<std::uint8_t, HeldKeys> byPort;
        for (std::size_t i = 0; i < song_.events.size(); ++i)
            byPort[song_.ports.empty() ? 0 : song_.ports[i]].follow(song_.events[i].message);
        for (auto& held : byPort)
            held.second.releaseAll([&](MidiMessage message) { add(song_.seconds, message, held.first); });
    }

    Bytes file_;
    std::string_view text_;
    std::uint32_t format_ = 0;
    std::size_t announcedTracks_ = 0;
    std::uint16_t division_ = 0;
    std::vector<Bytes> tracks_;
    std::size_t messageCount_ = 0;
    std::bitset<256> usedPorts_;
    Song song_;
};

} // namespace

LoadedSong songFromBytes(std::span<const std::uint8_t> bytes, std::string_view name)
{
    SongParser parser(bytes);
    LoadedSong loaded;
    try {
        loaded.song = parser.parse();
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", name, error.what()));
    }
    loaded.warnings = parser.warnings.lines(name);
    const auto isNote = [](const SongEvent& event) { return event.message.isNoteOn(); };
    if (!loaded.warnings.empty() && std::ranges::none_of(loaded.song.events, isNote))
        throw Error(loaded.warnings.front() + "; no note could be recovered");
    return loaded;
}

LoadedSong loadSong(const std::filesystem::path& path)
{
    return songFromBytes(readFile(path, kMaxSongBytes, "a MIDI file"), path.string());
}

} // namespace timbrel::files
