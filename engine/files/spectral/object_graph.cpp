#include "engine/files/spectral/object_graph.h"

#include "engine/model/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>

namespace timbrel::files::spectral {

std::size_t sizeOf(Primitive type)
{
    constexpr std::size_t kSizes[] = {0, 1, 1, 0, 0, 0, 8, 2, 4, 8, 1, 4, 8, 8, 2, 4, 8};
    const auto index = static_cast<std::size_t>(type);
    return index < std::size(kSizes) ? kSizes[index] : 0;
}

double numberFrom(Primitive type, const std::uint8_t* bytes)
{
    std::uint64_t bits = 0;
    for (std::size_t i = sizeOf(type); i-- > 0;)
        bits = bits << 8 | bytes[i];
    switch (type) {
    case Primitive::Single:
        return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
    case Primitive::Double:
        return std::bit_cast<double>(bits);
    case Primitive::SByte:
        return static_cast<std::int8_t>(bits);
    case Primitive::Int16:
        return static_cast<std::int16_t>(bits);
    case Primitive::Int32:
        return static_cast<std::int32_t>(bits);
    default:
        return static_cast<double>(static_cast<std::int64_t>(bits));
    }
}

std::size_t Object::size() const
{
    return packedType == Primitive::None ? values.size() : packed.size() / sizeOf(packedType);
}

Value Object::at(std::size_t index) const
{
    if (index >= size())
        throw Error(fmt::format("an array of {} elements should have at least {}", size(), index + 1));
    if (packedType == Primitive::None)
        return values[index];
    return {.kind = Value::Kind::Number,
            .number = numberFrom(packedType, &packed[index * sizeOf(packedType)])};
}

const Object& ObjectGraph::resolve(Value value) const
{
    if (value.kind != Value::Kind::Reference)
        throw Error("an object is missing");
    const auto found = objects.find(value.id);
    if (found == objects.end())
        throw Error(fmt::format("it refers to object {}, which it does not hold", value.id));
    return found->second;
}

Value ObjectGraph::member(const Object& instance, std::string_view name) const
{
    if (instance.layout)
        if (const auto found = instance.layout->memberIndices.find(name);
            found != instance.layout->memberIndices.end())
            return instance.at(found->second);
    throw Error(fmt::format("an object lacks its member {}", name));
}

std::size_t ObjectGraph::count(const Object& instance, std::string_view name) const
{
    const Value value = member(instance, name);
    if (value.kind != Value::Kind::Number || value.number != std::clamp<double>(value.number, 0, INT32_MAX))
        throw Error(fmt::format("{} is not a count", name));
    return static_cast<std::size_t>(value.number);
}

} // namespace timbrel::files::spectral
