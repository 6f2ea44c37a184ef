#include "tests/files/spectral/spectral_writer.h"

#include <bit>

namespace timbrel::test {
namespace {

struct FlatTable {
    explicit FlatTable(const std::vector<StoredRow>& rows)
    {
        for (const StoredRow& row : rows) {
            const int state = static_cast<int>(row.state);
            stateBits.insert(stateBits.end(), {(state & 1) != 0, (state & 2) != 0, !row.unfinished.empty()});
            if (row.state == StoredRow::State::Modified)
                records.push_back(row.original);
            records.push_back(row.current);
            if (!row.unfinished.empty())
                records.push_back(row.unfinished);
        }
        for (const Record& record : records)
            for (const auto& [name, cell] : record)
                if (cell.index() >= columns[name].index())
                    columns[name] = cell;
    }

    std::vector<Record> records;
    std::vector<bool> stateBits;
    Record columns; ///< A sample of each.
};

void writeBits(NrbfWriter& out, const std::vector<bool>& bits)
{
    out.instance({"m_array", "m_length"}).record(15).int32((std::ssize(bits) + 31) / 32).byte(8);
    for (std::size_t first = 0; first < bits.size(); first += 32) {
        std::uint32_t word = 0;
        for (std::size_t i = first; i < std::min(first + 32, bits.size()); ++i)
            word |= std::uint32_t{bits[i]} << (i - first);
        out.int32(word);
    }
    out.boxed(std::ssize(bits));
}

void writeColumn(NrbfWriter& out, FlatTable& table, const std::string& name)
{
    const Cell& sample = table.columns[name];
    const bool isText = std::holds_alternative<std::string>(sample);
    const bool isSingle = std::holds_alternative<double>(sample);
    out.record(isText ? 17 : 15).int32(std::ssize(table.records));
    if (!isText)
        out.byte(isSingle ? 11 : 8);
    for (Record& record : table.records) {
        const Cell& cell = record[name];
        // What lies under a null must not show.
        const double number = cell.index() == 1   ? std::get<int>(cell)
                              : cell.index() == 2 ? std::get<double>(cell)
                                                  : 77;
        if (!isText)
            out.int32(isSingle ? std::bit_cast<std::int32_t>(static_cast<float>(number))
                               : static_cast<int>(number));
        else if (cell.index() == 0)
            out.byte(14).int32(1);
        else
            out.record(6).text(std::get<std::string>(cell));
    }
}

/// With the spare capacity that .NET leaves.
template <typename WriteItem>
void writeColumnList(NrbfWriter& out, const FlatTable& table, const WriteItem& writeItem)
{
    out.instance({"_items", "_size"}).record(16).int32(std::ssize(table.columns) + 3);
    for (const auto& column : table.columns)
        writeItem(column.first);
    out.byte(13).byte(3).boxed(std::ssize(table.columns));
}

std::vector<std::uint8_t> schemaOf(const std::string& name, const FlatTable& table)
{
    std::vector<std::string> members{"DataTable.TableName", "DataTable.Columns.Count"};
    for (std::size_t c = 0; c < table.columns.size(); ++c)
        members.push_back("DataTable.DataColumn_" + std::to_string(c) + ".ColumnName");
    NrbfWriter out;
    out.instance(members).record(6).text(name).boxed(std::ssize(table.columns));
    for (const auto& column : table.columns)
        out.record(6).text(column.first);
    std::vector<std::uint8_t> bytes = out.finish();
    bytes.resize(bytes.size() + 9);
    return bytes;
}

} // namespace

NrbfWriter& NrbfWriter::byte(int value)
{
    bytes_.push_back(static_cast<std::uint8_t>(value));
    return *this;
}

NrbfWriter& NrbfWriter::int32(std::int64_t value)
{
    for (int shift = 0; shift < 32; shift += 8)
        byte(static_cast<int>(value >> shift));
    return *this;
}

NrbfWriter& NrbfWriter::text(const std::string& value)
{
    std::size_t length = value.size();
    for (; length >= 0x80; length >>= 7)
        byte(static_cast<int>(length) | 0x80);
    byte(static_cast<int>(length));
    bytes_.insert(bytes_.end(), value.begin(), value.end());
    return *this;
}

NrbfWriter& NrbfWriter::instance(const std::vector<std::string>& members)
{
    record(4).text("Class").int32(std::ssize(members));
    for (const std::string& member : members)
        text(member);
    bytes_.insert(bytes_.end(), members.size(), 2);
    return *this;
}

std::vector<std::uint8_t> writeSpectral(const StoredTables& tables)
{
    std::vector<std::string> members{"DataSet.Tables.Count"};
    for (std::size_t t = 0; t < tables.size(); ++t) {
        members.push_back("DataSet.Tables_" + std::to_string(t));
        for (const char* member : {".Rows.Count", ".Records.Count", ".RowStates", ".Records", ".NullBits"})
            members.push_back("DataTable_" + std::to_string(t) + member);
    }
    NrbfWriter out;
    out.instance(members).byte(12).int32(-2).text("A library").boxed(std::ssize(tables));
    for (const auto& [name, rows] : tables) {
        FlatTable table(rows);
        const std::vector<std::uint8_t> schema = schemaOf(name, table);
        out.record(15).int32(std::ssize(schema)).byte(2);
        for (const std::uint8_t byte : schema)
            out.byte(byte);
        out.boxed(std::ssize(rows)).boxed(std::ssize(table.records));
        writeBits(out, table.stateBits);
        writeColumnList(out, table, [&](const std::string& column) { writeColumn(out, table, column); });
        writeColumnList(out, table, [&](const std::string& column) {
            std::vector<bool> nulls;
            nulls.reserve(table.records.size());
            for (Record& record : table.records)
                nulls.push_back(record[column].index() == 0);
            writeBits(out, nulls);
        });
    }
    return out.finish();
}

} // namespace timbrel::test
