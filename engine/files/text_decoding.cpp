#include "engine/files/file_io.h"

#include <algorithm>

namespace timbrel::files {
namespace {

constexpr char32_t kReplacementCharacter = 0xFFFD;

struct TextEncoding {
    std::size_t unitBytes = 1;
    bool bigEndian = false;
};

/// Text starts with a byte-order mark or, in every format that we read, with an ASCII character.
TextEncoding encodingOf(std::span<const std::uint8_t> bytes)
{
    const auto is = [&](std::size_t at, int value) { return at < bytes.size() && bytes[at] == value; };
    if (is(0, 0) && is(1, 0))
        return {4, true};
    if (is(2, 0) && is(3, 0))
        return {4, false};
    if (is(0, 0) || (is(0, 0xFE) && is(1, 0xFF)))
        return {2, true};
    if (is(1, 0) || (is(0, 0xFF) && is(1, 0xFE)))
        return {2, false};
    return {};
}

void appendUtf8(std::string& text, char32_t code)
{
    const int continuations = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    constexpr char32_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    text += static_cast<char>(leads[continuations] | code >> (6 * continuations));
    for (int i = continuations - 1; i >= 0; --i)
        text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3F));
}

std::string fromWideUnits(std::span<const std::uint8_t> bytes, TextEncoding encoding)
{
    const std::size_t count = bytes.size() / encoding.unitBytes;
    const auto unit = [&](std::size_t index) {
        char32_t value = 0;
        for (std::size_t i = 0; i < encoding.unitBytes; ++i)
            value = value << 8 |
                    bytes[index * encoding.unitBytes + (encoding.bigEndian ? i : encoding.unitBytes - 1 - i)];
        return value;
    };
    std::string text;
    for (std::size_t i = 0; i < count; ++i) {
        char32_t code = unit(i);
        if (code >> 10 == 0xD800 >> 10 && i + 1 < count && unit(i + 1) >> 10 == 0xDC00 >> 10)
            code = 0x10000 + ((code & 0x3FF) << 10) + (unit(++i) & 0x3FF);
        const bool valid = code <= 0x10FFFF && code >> 11 != 0xD800 >> 11;
        appendUtf8(text, valid ? code : kReplacementCharacter);
    }
    return text;
}

} // namespace

std::string decodeText(std::span<const std::uint8_t> bytes)
{
    const TextEncoding encoding = encodingOf(bytes);
    std::string text =
        encoding.unitBytes == 1 ? std::string(bytes.begin(), bytes.end()) : fromWideUnits(bytes, encoding);
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    std::size_t start = 0;
    while (std::string_view(text).substr(start).starts_with(mark))
        start += mark.size();
    text.erase(0, start);
    return text;
}

} // namespace timbrel::files
