#pragma once

#include <cstddef>

namespace timbrel::test {

/// How often this thread has allocated or freed so far, in C libraries too.
std::size_t heapCallsOfThisThread();

template <typename Action>
std::size_t heapCallsDuring(const Action& action)
{
    const std::size_t before = heapCallsOfThisThread();
    action();
    return heapCallsOfThisThread() - before;
}

} // namespace timbrel::test
