#pragma once

#include "engine/files/file_io.h"
#include "engine/model/stereo_block.h"

#include <memory>
#include <optional>

struct sf_private_tag;

namespace timbrel::files {

enum class SampleFormat : std::uint8_t { Int16, Int24, Float32 };

struct AudioFormat {
    int rateHz = 48000;
    SampleFormat samples = SampleFormat::Int24;
    /// The most frames that can follow, if that is known. A WAV file that may pass 4 GB starts as RF64, and
    /// goes back to WAV if it ends up smaller.
    std::optional<std::uint64_t> maxFrames{};
};

/// Streams stereo audio to a FLAC file if the name ends in .flac, else to WAV. The file appears only with
/// finish(). Every function throws Error if writing fails.
class AudioWriter {
public:
    AudioWriter(const std::filesystem::path& path, const AudioFormat& format);

    void write(std::span<const StereoFrame> frames);
    void write(std::span<const std::int16_t> interleaved);
    void finish();

    /// For a live take, which cannot be made again: the file gets its name now, and a WAV header that covers
    /// what has been written so far. A crash then loses only what came after the last call.
    void keepSoFar();

    std::uint64_t frameCount() const { return frameCount_; }

private:
    void check(bool succeeded) const;

    PendingFile pending_;
    std::unique_ptr<sf_private_tag, int (*)(sf_private_tag*)> file_;
    bool isFlac_;
    std::uint64_t frameCount_ = 0;
};

} // namespace timbrel::files
