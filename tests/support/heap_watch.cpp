#include "tests/support/heap_watch.h"

namespace {
thread_local std::size_t heapCalls = 0;
} // namespace

std::size_t timbrel::test::heapCallsOfThisThread()
{
    return heapCalls;
}

extern "C" {
#ifdef __SANITIZE_ADDRESS__

// The sanitizer owns the heap, and calls these if they exist.
void __sanitizer_malloc_hook(const volatile void* /*block*/, std::size_t /*size*/)
{
    ++heapCalls;
}

void __sanitizer_free_hook(const volatile void* /*block*/)
{
    ++heapCalls;
}

#else

// glibc lets a program replace its allocator's entry points, and offers its own under other names.
void* __libc_malloc(std::size_t size);
void* __libc_calloc(std::size_t count, std::size_t size);
void* __libc_realloc(void* block, std::size_t size);
void* __libc_memalign(std::size_t alignment, std::size_t size);
void __libc_free(void* block);

void* malloc(std::size_t size) noexcept
{
    ++heapCalls;
    return __libc_malloc(size);
}

void* calloc(std::size_t count, std::size_t size) noexcept
{
    ++heapCalls;
    return __libc_calloc(count, size);
}

void* realloc(void* block, std::size_t size) noexcept
{
    ++heapCalls;
    return __libc_realloc(block, size);
}

void* aligned_alloc(std::size_t alignment, std::size_t size) noexcept
{
    ++heapCalls;
    return __libc_memalign(alignment, size);
}

void free(void* block) noexcept
{
    heapCalls += block ? 1 : 0;
    __libc_free(block);
}

#endif
}
