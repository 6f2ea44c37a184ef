#pragma once

#include "engine/files/library_file.h"
#include "engine/realtime/synth.h"
#include "tests/support/measure.h"

namespace timbrel::test {

inline Sound factorySound(std::string_view name)
{
    const Library& library = files::factoryLibrary();
    return soundOf(library, *findNamed(library.patches, name));
}

/// The left channel.
inline Signal play(realtime::Synth& synth, double seconds, std::size_t blockFrames = 128)
{
    std::vector<float> left(static_cast<std::size_t>(seconds * synth.rateHz()));
    std::vector<float> right(left.size());
    for (std::size_t done = 0; done < left.size(); done += blockFrames)
        synth.render(StereoBlock{left, right}.part(done, std::min(blockFrames, left.size() - done)));
    return {left, synth.rateHz()};
}

} // namespace timbrel::test
