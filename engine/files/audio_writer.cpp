#include "engine/files/audio_writer.h"

#include <sndfile.h>

namespace timbrel::files {
namespace {

int encodingOf(SampleFormat samples)
{
    return samples == SampleFormat::Int16   ? SF_FORMAT_PCM_16
           : samples == SampleFormat::Int24 ? SF_FORMAT_PCM_24
                                            : SF_FORMAT_FLOAT;
}

int containerOf(const std::filesystem::path& path, const AudioFormat& format)
{
    if (extensionOf(path) == ".flac")
        return SF_FORMAT_FLAC;
    constexpr std::uint64_t maxWavBytes = 0xFFFF'0000;
    const std::uint64_t frameBytes = format.samples == SampleFormat::Int16   ? 4
                                     : format.samples == SampleFormat::Int24 ? 6
                                                                             : 8;
    return format.maxFrames && *format.maxFrames * frameBytes <= maxWavBytes ? SF_FORMAT_WAV : SF_FORMAT_RF64;
}

} // namespace

AudioWriter::AudioWriter(const std::filesystem::path& path, const AudioFormat& format)
    : pending_(path), file_(nullptr, sf_close), isFlac_(containerOf(path, format) == SF_FORMAT_FLAC)
{
    const int container = containerOf(path, format);
    if (container == SF_FORMAT_FLAC && format.samples == SampleFormat::Float32)
        throw pending_.writeError("FLAC has no floating-point samples; choose 16 or 24 bits, or WAV");
    SF_INFO info{
        .samplerate = format.rateHz, .channels = 2, .format = container | encodingOf(format.samples)};
    file_.reset(sf_open(pending_.path().string().c_str(), SFM_WRITE, &info));
    check(file_ != nullptr);
    sf_command(file_.get(), SFC_SET_CLIPPING, nullptr, SF_TRUE);
    // The peak chunk holds the time of day, and would make two renders of one song differ.
    sf_command(file_.get(), SFC_SET_ADD_PEAK_CHUNK, nullptr, SF_FALSE);
    if (container == SF_FORMAT_RF64)
        sf_command(file_.get(), SFC_RF64_AUTO_DOWNGRADE, nullptr, SF_TRUE);
    // A FLAC file with no frames would otherwise get no header either.
    if (container == SF_FORMAT_FLAC)
        sf_command(file_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);
}

void AudioWriter::write(std::span<const StereoFrame> frames)
{
    static_assert(sizeof(StereoFrame) == 2 * sizeof(float));
    const auto count = static_cast<sf_count_t>(frames.size());
    check(sf_writef_float(file_.get(), reinterpret_cast<const float*>(frames.data()), count) == count);
    frameCount_ += frames.size();
}

void AudioWriter::write(std::span<const std::int16_t> interleaved)
{
    const auto count = static_cast<sf_count_t>(interleaved.size());
    check(sf_write_short(file_.get(), interleaved.data(), count) == count);
    frameCount_ += interleaved.size() / 2;
}

void AudioWriter::finish()
{
    if (const int failure = sf_close(file_.release()); failure != 0)
        throw pending_.writeError(sf_error_number(failure));
    pending_.commit();
}

void AudioWriter::keepSoFar()
{
    if (!isFlac_)
        sf_command(file_.get(), SFC_UPDATE_HEADER_NOW, nullptr, 0);
    pending_.commit();
}

void AudioWriter::check(bool succeeded) const
{
    if (!succeeded || sf_error(file_.get()) != 0)
        throw pending_.writeError(sf_strerror(file_.get()));
}

} // namespace timbrel::files
