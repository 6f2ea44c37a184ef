#pragma once

#include "editor/pages/envelopes/timeline.h"

namespace timbrel::editor {

/// A point of an envelope that can be dragged.
struct EnvelopeHandle {
    enum class Kind : std::uint8_t {
        Start, ///< The start level.
        End,   ///< The section's length, and the target.
        Ramp,  ///< Half way to the target: the ramp time.
    };

    Kind kind = Kind::Start;
    SectionId section = SectionId::Attack;
    QPointF point;

    bool isSame(const EnvelopeHandle& other) const { return kind == other.kind && section == other.section; }
};

/// From left to right.
std::vector<EnvelopeHandle> handlesOf(const Patch& patch, EnvelopeId envelope, const Timeline& timeline);

/// Changes `patch` so that the handle, which `timeline` placed, comes to `to`. The ramp keeps the shape it
/// has on screen, so that a longer attack is also a slower one.
void moveHandle(Patch& patch, EnvelopeId envelope, const EnvelopeHandle& handle, const Timeline& timeline,
                QPointF to);

/// Gives what the handle stands for the values of a new patch.
void resetHandle(Patch& patch, EnvelopeId envelope, const EnvelopeHandle& handle);

QString describeHandle(const Patch& patch, EnvelopeId envelope, const EnvelopeHandle& handle);

} // namespace timbrel::editor
