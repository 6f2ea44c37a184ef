#pragma once

#include <array>
#include <cstddef>

namespace timbrel {

template <typename Enum>
constexpr std::size_t indexOf(Enum value)
{
    return static_cast<std::size_t>(value);
}

/// Every value of an enum that counts up from zero.
template <typename Enum, std::size_t Count>
constexpr std::array<Enum, Count> allOf()
{
    std::array<Enum, Count> values{};
    for (std::size_t i = 0; i < Count; ++i)
        values[i] = static_cast<Enum>(i);
    return values;
}

/// An array with one element for each value of an enum.
template <typename Enum, typename Value, std::size_t Count>
struct EnumArray : std::array<Value, Count> {
    using std::array<Value, Count>::operator[];
    constexpr Value& operator[](Enum key) { return (*this)[indexOf(key)]; }
    constexpr const Value& operator[](Enum key) const { return (*this)[indexOf(key)]; }
};

} // namespace timbrel
