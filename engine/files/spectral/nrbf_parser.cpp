#include "engine/files/spectral/nrbf_parser.h"

#include "engine/files/spectral/byte_cursor.h"

#include <algorithm>
#include <bit>

namespace timbrel::files::spectral {
namespace {

enum class Record : std::uint8_t {
    Header = 0,
    RepeatedClass = 1,
    SystemClass = 4,
    LibraryClass = 5,
    String = 6,
    GeneralArray = 7,
    BoxedPrimitive = 8,
    Reference = 9,
    Null = 10,
    End = 11,
    Library = 12,
    ShortNullRun = 13,
    LongNullRun = 14,
    PrimitiveArray = 15,
    ObjectArray = 16,
    StringArray = 17,
};

enum class MemberKind : std::uint8_t {
    Primitive,
    String,
    Object,
    SystemClass,
    LibraryClass,
    ObjectArray,
    StringArray,
    PrimitiveArray
};

constexpr int kDeepestNesting = 64;
constexpr std::size_t kMostObjects = 2'000'000;
constexpr std::size_t kMostValues = 16'000'000;

class NrbfParser {
public:
    // A run of nulls takes five bytes however long it is, so the number of values needs a limit of its own.
    explicit NrbfParser(std::span<const std::uint8_t> bytes)
        : in_(bytes), valuesLeft_(std::min(2 * bytes.size() + 1024, kMostValues))
    {
    }

    ObjectGraph parse()
    {
        if (Record{in_.byte()} != Record::Header)
            throw in_.fault("a stream lacks its header");
        graph_.rootId = in_.int32();
        in_.take(12);
        for (Record record = nextRecord(); record != Record::End; record = nextRecord())
            readValue(record, 1);
        return std::move(graph_);
    }

private:
    /// A library record is not a value, and can come before any that is.
    Record nextRecord()
    {
        Record record{in_.byte()};
        for (; record == Record::Library; record = Record{in_.byte()}) {
            in_.int32();
            in_.text();
        }
        return record;
    }

    Value readValue(Record record, int depth)
    {
        if (record == Record::Null)
            return {};
        if (record == Record::BoxedPrimitive)
            return readPrimitive(Primitive{in_.byte()});
        const std::int32_t id = in_.int32();
        if (record != Record::Reference) {
            if (depth > kDeepestNesting)
                throw LimitError(
                    in_.fault(fmt::format("objects are nested more than {} deep, which is the limit",
                                          kDeepestNesting))
                        .what());
            if (graph_.objects.size() >= kMostObjects)
                throw in_.fault(fmt::format("it has more than {} objects, which is the limit", kMostObjects));
            const auto [entry, isNew] = graph_.objects.try_emplace(id);
            if (!isNew)
                throw in_.fault(fmt::format("there are two objects with the id {}", id));
            readObject(record, entry->second, depth + 1);
        }
        return {Value::Kind::Reference, id};
    }

    void readObject(Record record, Object& object, int depth)
    {
        switch (record) {
        case Record::String:
            object.text = in_.text();
            return;
        case Record::SystemClass:
        case Record::LibraryClass:
            return readMembers(object, readLayout(record), depth);
        case Record::RepeatedClass:
            if (const auto first = graph_.objects.find(in_.int32());
                first != graph_.objects.end() && first->second.layout)
                return readMembers(object, *first->second.layout, depth);
            throw in_.fault("an object repeats a class that has not been described");
        case Record::PrimitiveArray: {
            const std::size_t length = in_.count();
            return readElements(object, length, readPrimitiveType(), depth);
        }
        case Record::ObjectArray:
        case Record::StringArray:
            return readElements(object, in_.count(), Primitive::None, depth);
        case Record::GeneralArray:
            return readGeneralArray(object, depth);
        default:
            throw in_.fault(fmt::format("a record of kind {} is out of place", static_cast<int>(record)));
        }
    }

    Primitive readPrimitiveType()
    {
        const Primitive type{in_.byte()};
        if (type == Primitive::None)
            throw in_.fault("there is no primitive type 0");
        return type;
    }

    /// No table that Timbrel reads has characters or decimals, so those are only stepped over.
    Value readPrimitive(Primitive type)
    {
        if (sizeOf(type) > 0)
            return {.kind = Value::Kind::Number, .number = numberFrom(type, in_.take(sizeOf(type)).data())};
        if (type == Primitive::Char)
            in_.take(std::max(std::countl_one(in_.byte()), 1) - 1);
        else if (type == Primitive::Decimal)
            in_.text();
        else
            throw in_.fault(fmt::format("there is no primitive type {}", static_cast<int>(type)));
        return {};
    }

    /// Steps over what follows the kind. Returns the type if values of this kind come bare.
    Primitive readKindDetails(MemberKind kind)
    {
        if (kind > MemberKind::PrimitiveArray)
            throw in_.fault(fmt::format("there is no member kind {}", static_cast<int>(kind)));
        if (kind == MemberKind::SystemClass || kind == MemberKind::LibraryClass)
            in_.text();
        if (kind == MemberKind::LibraryClass)
            in_.int32();
        if (kind == MemberKind::PrimitiveArray)
            in_.byte();
        return kind == MemberKind::Primitive ? readPrimitiveType() : Primitive::None;
    }

    const ClassLayout& readLayout(Record record)
    {
        ClassLayout& layout = graph_.layouts.emplace_back();
        layout.name = in_.text();
        const std::size_t count = in_.count();
        in_.require(2 * count);
        for (std::size_t i = 0; i < count; ++i)
            layout.memberIndices.emplace(in_.text(), i);
        for (const std::uint8_t kind : in_.take(count))
            layout.bareTypes.push_back(readKindDetails(MemberKind{kind}));
        if (record == Record::LibraryClass)
            in_.int32();
        return layout;
    }

    void reserveValues(Object& object, std::size_t count)
    {
        if (count > valuesLeft_)
            throw in_.fault(fmt::format("it claims {} more values, too many for a file of its size", count));
        valuesLeft_ -= count;
        object.values.reserve(count);
    }

    void readMembers(Object& object, const ClassLayout& layout, int depth)
    {
        object.layout = &layout;
        reserveValues(object, layout.bareTypes.size());
        for (const Primitive type : layout.bareTypes)
            object.values.push_back(type == Primitive::None ? readValue(nextRecord(), depth)
                                                            : readPrimitive(type));
    }

    void readElements(Object& object, std::size_t length, Primitive type, int depth)
    {
        if (sizeOf(type) > 0) {
            object.packedType = type;
            object.packed = in_.take(length * sizeOf(type));
            return;
        }
        reserveValues(object, length);
        while (object.values.size() < length) {
            if (type != Primitive::None) {
                object.values.push_back(readPrimitive(type));
            } else if (const Record record = nextRecord();
                       record == Record::ShortNullRun || record == Record::LongNullRun) {
                const std::size_t nulls = record == Record::ShortNullRun ? in_.byte() : in_.count();
                if (nulls > length - object.values.size())
                    throw in_.fault("a run of nulls is longer than its array");
                object.values.resize(object.values.size() + nulls);
            } else {
                object.values.push_back(readValue(record, depth));
            }
        }
    }

    /// Of any shape and type. Only a table that a later editor adds could hold one.
    void readGeneralArray(Object& object, int depth)
    {
        constexpr int kFirstShapeWithBounds = 3;
        const bool hasBounds = in_.byte() >= kFirstShapeWithBounds;
        const std::size_t rank = in_.count();
        std::uint64_t length = 1;
        for (std::size_t i = 0; i < rank; ++i)
            length = std::min<std::uint64_t>(length * in_.count(), INT32_MAX);
        in_.take(hasBounds ? 4 * rank : 0);
        readElements(object, length, readKindDetails(MemberKind{in_.byte()}), depth);
    }

    ByteCursor in_;
    std::size_t valuesLeft_;
    ObjectGraph graph_;
};

} // namespace

ObjectGraph parseNrbf(std::span<const std::uint8_t> bytes)
{
    return NrbfParser(bytes).parse();
}

} // namespace timbrel::files::spectral
