#pragma once

// Writes .spectral files as docs/module/spectral-file.md describes them, for the cases that the example
// lacks.

#include <cstdint>
#include <map>
#include <string>
#include <variant>
#include <vector>

namespace timbrel::test {

using Cell = std::variant<std::monostate, int, double, std::string>;

/// A column that a record leaves out is null.
using Record = std::map<std::string, Cell>;

struct StoredRow {
    enum class State : std::uint8_t { Unchanged, Modified, Added, Deleted }; ///< Its two bits.

    Record current;
    State state = State::Unchanged;
    Record original{};   ///< Stored only for a modified row.
    Record unfinished{}; ///< Stored if it is not empty.
};

using StoredTables = std::map<std::string, std::vector<StoredRow>>;

class NrbfWriter {
public:
    NrbfWriter() { byte(0).int32(1).int32(-1).int32(1).int32(0); }

    NrbfWriter& byte(int value);
    NrbfWriter& int32(std::int64_t value);
    NrbfWriter& text(const std::string& value);

    /// Starts a record of this kind with the next id. The first is the root.
    NrbfWriter& record(int kind) { return byte(kind).int32(++lastId_); }

    /// Starts an instance, whose members must follow as records.
    NrbfWriter& instance(const std::vector<std::string>& members);
    NrbfWriter& boxed(std::int64_t value) { return byte(8).byte(8).int32(value); }

    std::vector<std::uint8_t> finish() { return byte(11).bytes_; }

private:
    std::vector<std::uint8_t> bytes_;
    int lastId_ = 0;
};

/// A column's type is that of its cells.
std::vector<std::uint8_t> writeSpectral(const StoredTables& tables);

} // namespace timbrel::test
