#include "tests/support/synthetic_note.h"

#include <sndfile.hh>

#include <cmath>
#include <map>
#include <numbers>
#include <random>

namespace timbrel::test {

std::vector<float> SyntheticNote::render(double rateHz) const
{
    constexpr double turn = 2 * std::numbers::pi;
    const double pitchHz = 440 * std::exp2((key - 69) / 12);
    const auto fall = [](double time, double constant) {
        return constant > 0 ? std::exp(-time / constant) : 1;
    };
    std::vector<float> samples = whiteNoise(static_cast<std::size_t>((seconds + 0.3) * rateHz), 1.0F);
    double phase = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const double time = static_cast<double>(i) / rateHz;
        const double wobble = std::sin(turn * wobbleHz * time);
        const double dulling = fall(time, dullingSeconds);
        double sum = attackNoise * samples[i] * fall(time, 0.05);
        double left = 1;
        for (std::size_t h = 1; h <= harmonics.size(); ++h, left *= dulling) {
            const double ratio = h * std::sqrt((1 + stretch * h * h) / (1 + stretch));
            if (ratio * pitchHz < 0.47 * rateHz)
                sum += left * harmonics[h - 1] * std::sin(ratio * phase + h * h);
        }
        phase += turn * pitchHz * std::exp2(vibratoCents * wobble / 1200) / rateHz;
        const double level = std::min(time / attackSeconds, 1.0) * fall(time, decaySeconds) *
                             fall(std::max(time - seconds, 0.0), releaseSeconds);
        samples[i] = static_cast<float>(gain * level * std::pow(10.0, tremoloDb * wobble / 20) * sum);
    }
    return samples;
}

std::vector<float> whiteNoise(std::size_t count, float level)
{
    std::minstd_rand random(1);
    std::uniform_real_distribution<float> between(-level, level);
    std::vector<float> noise(count);
    for (float& sample : noise)
        sample = between(random);
    return noise;
}

void mixInto(std::vector<float>& track, const std::vector<float>& sound, std::size_t offset)
{
    track.resize(std::max(track.size(), offset + sound.size()));
    for (std::size_t i = 0; i < sound.size(); ++i)
        track[offset + i] += sound[i];
}

void writeRecording(const std::filesystem::path& path, const std::vector<float>& interleaved, int rateHz,
                    int channels)
{
    const std::map<std::string, int> formats{{".wav", SF_FORMAT_WAV | SF_FORMAT_FLOAT},
                                             {".flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24},
                                             {".aiff", SF_FORMAT_AIFF | SF_FORMAT_PCM_16},
                                             {".ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS}};
    SndfileHandle file(path.c_str(), SFM_WRITE, formats.at(path.extension().string()), channels, rateHz);
    if (file.write(interleaved.data(), std::ssize(interleaved)) != std::ssize(interleaved))
        throw std::runtime_error("cannot write " + path.string());
}

} // namespace timbrel::test
