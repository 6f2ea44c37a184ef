#pragma once

#include "engine/files/spectral/object_graph.h"

#include <map>
#include <optional>
#include <string>

namespace timbrel::files::spectral {

class Table;

/// The current version of one row. A column that the table lacks is an Error.
class Row {
public:
    Row(const Table& table, std::size_t record) : table_(&table), record_(record) {}

    /// Nothing for a null cell, or for one that is not a finite number.
    std::optional<double> cell(std::string_view column) const;

    double number(std::string_view column) const { return cell(column).value_or(0); }
    int whole(std::string_view column) const;

    /// Valid UTF-8, and empty for a null cell.
    std::string text(std::string_view column) const;

private:
    const Table* table_;
    std::size_t record_;
};

/// A .NET BitArray.
class Bits {
public:
    Bits(const ObjectGraph& graph, const Object& bitArray, std::size_t neededBits);
    bool operator[](std::size_t bit) const;

private:
    const Object* words_;
};

/// A DataTable without its deleted rows, superseded records and unfinished edits.
class Table {
public:
    Table(const ObjectGraph& graph, std::size_t number, std::string name, const ObjectGraph& schema);

    std::vector<Row> rows() const;

private:
    friend Row;

    struct Column {
        const Object* values;
        Bits nulls;
    };

    void findLiveRecords(std::size_t number, std::size_t recordCount);
    Value valueAt(std::string_view column, std::size_t record) const;

    const ObjectGraph& graph_;
    std::string name_;
    std::map<std::string_view, Column> columns_;
    std::vector<std::size_t> records_;
};

/// The tables of a serialised DataSet: docs/module/spectral-file.md, section 2. Throws Error.
class DataSet {
public:
    /// The bytes must outlive it.
    explicit DataSet(std::span<const std::uint8_t> bytes);

    bool has(std::string_view table) const { return schemas_.contains(table); }

    /// None for a table that the file lacks. A table that is never asked for is never looked at.
    std::vector<Row> rows(std::string_view table);

private:
    struct Schema {
        std::size_t number;
        std::span<const std::uint8_t> bytes;
    };

    ObjectGraph graph_;
    std::map<std::string_view, Schema> schemas_;
    std::map<std::string_view, Table> tables_;
};

} // namespace timbrel::files::spectral
