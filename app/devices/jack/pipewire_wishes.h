#pragma once

namespace timbrel::app {

/// Asks PipeWire for a buffer size on behalf of the JACK clients that are opened while this lives. Its JACK
/// library takes such wishes from the environment alone; a real JACK server never sees them.
/// jack_set_buffer_size() is no substitute: it would force the size on a DAW that has locked its own.
class PipeWireWishes {
public:
    /// Call it before the threads that open devices start. It adds the variable, so that later changes only
    /// replace its value, which does not move the environment under another thread.
    static void prepare();

    PipeWireWishes(int bufferFrames, int rateHz);
    ~PipeWireWishes() { prepare(); }
    PipeWireWishes(const PipeWireWishes&) = delete;
    PipeWireWishes& operator=(const PipeWireWishes&) = delete;
};

} // namespace timbrel::app
