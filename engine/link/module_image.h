#pragma once

#include "engine/model/sound.h"
#include "engine/module/module.h"

namespace timbrel::link {

/// A Sound as the module holds it. The Module engine and the hardware are both loaded from this.
struct ModuleImage {
    module::Storage storage;
    int performance = 0; ///< The one to select.

    bool operator==(const ModuleImage&) const = default;
};

/// Not for the audio thread. One patch goes into slot 0, with six processors on channel 1. Spare slots get
/// a silent patch and spare performances play slot 0. What reasonsForStudio() names is left out or clamped.
ModuleImage imageOf(const Sound& sound);

/// Keeps one Module in step with a Sound that is being edited.
class ImageLoader {
public:
    /// Audio thread; it does not allocate. Edited patches, volumes and Haas delays act under held notes.
    /// A performance is selected, which releases them, only if the image names another than the last image
    /// did, or if the one that plays has a new layout. So an edit does not undo a program change.
    void apply(const ModuleImage& image, module::Module& module);

private:
    std::optional<int> performance_;
};

} // namespace timbrel::link
