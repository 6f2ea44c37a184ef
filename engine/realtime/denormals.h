#pragma once

#include <cstdint>

#if defined(__SSE2__) || defined(_M_X64)
#include <xmmintrin.h>
#endif

namespace timbrel::realtime {

/// While this exists, the thread treats denormal numbers as 0. A decaying filter otherwise ends in
/// arithmetic that is many times slower.
class DenormalsOff {
public:
    DenormalsOff() noexcept { write(saved_ | kFlushBits); }
    ~DenormalsOff() { write(saved_); }
    DenormalsOff(const DenormalsOff&) = delete;
    DenormalsOff& operator=(const DenormalsOff&) = delete;

private:
#if defined(__SSE2__) || defined(_M_X64)
    static constexpr std::uint64_t kFlushBits = 0x8040;
    static std::uint64_t read() noexcept
    {
        return _mm_getcsr();
    }
    static void write(std::uint64_t mode) noexcept
    {
        _mm_setcsr(static_cast<unsigned>(mode));
    }
#elif defined(__aarch64__)
    static constexpr std::uint64_t kFlushBits = 1U << 24;
    static std::uint64_t read() noexcept
    {
        std::uint64_t mode = 0;
        asm volatile("mrs %0, fpcr" : "=r"(mode));
        return mode;
    }
    static void write(std::uint64_t mode) noexcept
    {
        asm volatile("msr fpcr, %0" : : "r"(mode));
    }
#else
    static constexpr std::uint64_t kFlushBits = 0;
    static std::uint64_t read() noexcept
    {
        return 0;
    }
    static void write(std::uint64_t /*mode*/) noexcept {}
#endif

    std::uint64_t saved_ = read();
};

} // namespace timbrel::realtime
