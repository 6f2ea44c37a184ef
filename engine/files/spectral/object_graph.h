#pragma once

#include <cstdint>
#include <deque>
#include <span>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace timbrel::files::spectral {

/// The primitive types of MS-NRBF, the format of .NET's BinaryFormatter.
enum class Primitive : std::uint8_t {
    None = 0,
    Boolean = 1,
    Byte = 2,
    Char = 3,
    Decimal = 5,
    Double = 6,
    Int16 = 7,
    Int32 = 8,
    Int64 = 9,
    SByte = 10,
    Single = 11,
    TimeSpan = 12,
    DateTime = 13,
    UInt16 = 14,
    UInt32 = 15,
    UInt64 = 16,
};

/// Bytes of one value, or 0 for a type of no fixed size.
std::size_t sizeOf(Primitive type);

/// `bytes` holds one value of a type with a fixed size.
double numberFrom(Primitive type, const std::uint8_t* bytes);

/// A member or an element.
struct Value {
    enum class Kind : std::uint8_t { Null, Number, Reference };

    Kind kind = Kind::Null;
    std::int32_t id = 0;
    double number = 0;
};

struct ClassLayout {
    std::string_view name;
    std::unordered_map<std::string_view, std::size_t> memberIndices;
    std::vector<Primitive> bareTypes; ///< None for a member whose value is a record.
};

/// An instance, an array or a string. Text and packed values stay in the bytes that were parsed.
struct Object {
    const ClassLayout* layout = nullptr;
    std::vector<Value> values{};
    Primitive packedType = Primitive::None;
    std::span<const std::uint8_t> packed{};
    std::string_view text{};

    /// Of an array.
    std::size_t size() const;
    Value at(std::size_t index) const;
};

/// One stream as plain data. Its accessors throw Error where it is not as they expect.
struct ObjectGraph {
    const Object& resolve(Value value) const;
    const Object& root() const { return resolve({Value::Kind::Reference, rootId}); }

    Value member(const Object& instance, std::string_view name) const;
    const Object& object(const Object& instance, std::string_view name) const
    {
        return resolve(member(instance, name));
    }

    /// A member that is a whole number, 0 or more.
    std::size_t count(const Object& instance, std::string_view name) const;

    std::int32_t rootId = 0;
    std::deque<ClassLayout> layouts;
    std::unordered_map<std::int32_t, Object> objects;
};

} // namespace timbrel::files::spectral
