#include "engine/model/patch.h"

namespace timbrel {

// These defaults are part of the file format: a key that a file leaves out takes them.

PerSection<Section> defaultSections()
{
    return {{{{.lengthMs = 10}, {.lengthMs = 100}, {.lengthMs = 0}, {.lengthMs = 250}}}};
}

PerEnvelope<Envelope> defaultEnvelopes()
{
    const Segment full{.shape = Shape::Exponential, .target = 1, .timeMs = 3};
    const Segment fade{.shape = Shape::Exponential, .target = 0, .timeMs = 30};
    const Segment rest{.shape = Shape::Exponential, .target = 0, .timeMs = 100};
    PerEnvelope<Envelope> envelopes;
    envelopes.fill({.segments = {{rest, rest, rest, rest}}});
    envelopes[EnvelopeId::Amplitude].segments = {{full, full, full, fade}};
    return envelopes;
}

} // namespace timbrel
