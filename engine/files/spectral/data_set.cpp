#include "engine/files/spectral/data_set.h"

#include "engine/files/spectral/nrbf_parser.h"
#include "engine/model/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <set>

namespace timbrel::files::spectral {
namespace {

/// The original editor allows 200 characters. One long text could be shared by any number of rows.
constexpr std::size_t kLongestTextBytes = 800;

/// Of the well-formed UTF-8 character that starts the text, or 0.
std::size_t characterSize(std::string_view text)
{
    const auto lead = static_cast<std::uint8_t>(text[0]);
    const auto size = static_cast<std::size_t>(std::countl_one(lead));
    if (size == 0)
        return 1;
    if (size == 1 || size > 4 || size > text.size())
        return 0;
    char32_t code = lead & (0x7FU >> size);
    for (const char next : text.substr(1, size - 1)) {
        if ((next & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (next & 0x3F);
    }
    constexpr char32_t kLowestBySize[] = {0, 0, 0x80, 0x800, 0x10000};
    return code >= kLowestBySize[size] && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF) ? size : 0;
}

std::string cleanText(std::string_view text)
{
    std::string clean;
    while (!text.empty() && clean.size() < kLongestTextBytes) {
        const std::size_t size = characterSize(text);
        clean += size > 0 ? text.substr(0, size) : "\uFFFD";
        text.remove_prefix(std::max<std::size_t>(size, 1));
    }
    return clean;
}

} // namespace

std::optional<double> Row::cell(std::string_view column) const
{
    const Value value = table_->valueAt(column, record_);
    return value.kind == Value::Kind::Number && std::isfinite(value.number) ? std::optional(value.number)
                                                                            : std::nullopt;
}

int Row::whole(std::string_view column) const
{
    return static_cast<int>(std::clamp<double>(number(column), INT32_MIN, INT32_MAX));
}

std::string Row::text(std::string_view column) const
{
    const Value value = table_->valueAt(column, record_);
    return value.kind == Value::Kind::Reference ? cleanText(table_->graph_.resolve(value).text) : "";
}

Bits::Bits(const ObjectGraph& graph, const Object& bitArray, std::size_t neededBits)
    : words_(&graph.object(bitArray, "m_array"))
{
    if (neededBits > 0 && (words_->packedType != Primitive::Int32 || 32 * words_->size() < neededBits))
        throw Error("it claims more rows than it holds");
}

bool Bits::operator[](std::size_t bit) const
{
    return (words_->packed[bit / 8] >> (bit % 8) & 1) != 0;
}

Table::Table(const ObjectGraph& graph, std::size_t number, std::string name, const ObjectGraph& schema)
    : graph_(graph), name_(std::move(name))
{
    const auto itemsOf = [&](std::string_view list) -> const Object& {
        return graph.object(graph.object(graph.root(), fmt::format("DataTable_{}.{}", number, list)),
                            "_items");
    };
    const std::size_t recordCount =
        graph.count(graph.root(), fmt::format("DataTable_{}.Records.Count", number));
    if (recordCount == 0)
        return;
    const std::size_t columnCount = schema.count(schema.root(), "DataTable.Columns.Count");
    if (columnCount == 0)
        throw Error("it has records but no columns");
    for (std::size_t c = 0; c < columnCount; ++c) {
        const std::string_view column =
            schema.object(schema.root(), fmt::format("DataTable.DataColumn_{}.ColumnName", c)).text;
        const Object& values = graph.resolve(itemsOf("Records").at(c));
        if (values.size() < recordCount)
            throw Error(
                fmt::format("it claims {} records, and a column holds {}", recordCount, values.size()));
        columns_.emplace(column,
                         Column{&values, Bits(graph, graph.resolve(itemsOf("NullBits").at(c)), recordCount)});
    }
    findLiveRecords(number, recordCount);
}

void Table::findLiveRecords(std::size_t number, std::size_t recordCount)
{
    const std::size_t rowCount = graph_.count(graph_.root(), fmt::format("DataTable_{}.Rows.Count", number));
    const Bits states(graph_, graph_.object(graph_.root(), fmt::format("DataTable_{}.RowStates", number)),
                      3 * rowCount);
    std::size_t record = 0;
    for (std::size_t row = 0; row < rowCount; ++row) {
        const bool isModified = states[3 * row] && !states[3 * row + 1];
        const bool isDeleted = states[3 * row] && states[3 * row + 1];
        const bool isBeingEdited = states[3 * row + 2];
        record += isModified ? 1 : 0; // The original comes before the current record.
        if (!isDeleted && record < recordCount)
            records_.push_back(record);
        record += isBeingEdited ? 2 : 1;
    }
    if (record != recordCount)
        throw Error(fmt::format("its rows need {} records, and it has {}", record, recordCount));
}

std::vector<Row> Table::rows() const
{
    std::vector<Row> rows;
    rows.reserve(records_.size());
    for (const std::size_t record : records_)
        rows.emplace_back(*this, record);
    return rows;
}

Value Table::valueAt(std::string_view column, std::size_t record) const
{
    const auto found = columns_.find(column);
    if (found == columns_.end())
        throw Error(fmt::format("table {} lacks the column {}", name_, column));
    return found->second.nulls[record] ? Value{} : found->second.values->at(record);
}

DataSet::DataSet(std::span<const std::uint8_t> bytes) : graph_(parseNrbf(bytes))
{
    const Object& root = graph_.root();
    if (!root.layout || !root.layout->memberIndices.contains("DataSet.Tables.Count"))
        throw Error("it is a .NET file, but not a library of the Spectral editor");
    std::set<const Object*> seen;
    for (std::size_t number = 0; number < graph_.count(root, "DataSet.Tables.Count"); ++number) {
        const Object& nested = graph_.object(root, fmt::format("DataSet.Tables_{}", number));
        if (!seen.insert(&nested).second)
            throw Error("two tables share one description");
        try {
            const ObjectGraph schema = parseNrbf(nested.packed);
            schemas_.emplace(schema.object(schema.root(), "DataTable.TableName").text,
                             Schema{number, nested.packed});
        } catch (const Error& error) {
            throw Error(fmt::format("in the description of table {}: {}", number, error.what()));
        }
    }
}

std::vector<Row> DataSet::rows(std::string_view table)
{
    const auto schema = schemas_.find(table);
    if (schema == schemas_.end())
        return {};
    try {
        const auto& [number, bytes] = schema->second;
        return tables_.try_emplace(schema->first, graph_, number, std::string(table), parseNrbf(bytes))
            .first->second.rows();
    } catch (const Error& error) {
        throw Error(fmt::format("table {}: {}", table, error.what()));
    }
}

} // namespace timbrel::files::spectral
