#include "engine/files/json/strict_json.h"

#include "engine/model/error.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace timbrel::files {
namespace {

constexpr std::size_t kMaxNesting = 64;

class JsonScanner {
public:
    JsonScanner(std::string& text, Findings& warnings) : text_(text), warnings_(warnings) {}

    void run()
    {
        for (; at_ < text_.size(); ++at_) {
            const char c = text_[at_];
            if (c == '\r' && (at_ + 1 == text_.size() || text_[at_ + 1] != '\n'))
                text_[at_] = '\n';
            if (text_[at_] == '\n')
                ++line_;
            else if (c == '/' && (startsHere("//") || startsHere("/*")))
                blankComment();
            else if (c != ' ' && c != '\t' && c != '\r')
                takeToken(c);
        }
    }

private:
    bool startsHere(std::string_view start) const { return text_.compare(at_, start.size(), start) == 0; }

    void blankComment()
    {
        const bool isBlock = startsHere("/*");
        const std::size_t found = isBlock ? text_.find("*/", at_ + 2) : text_.find_first_of("\r\n", at_);
        if (isBlock && found == std::string::npos)
            throw Error(fmt::format("line {}: this comment never ends", line_));
        const std::size_t end = isBlock ? found + 2 : std::min(found, text_.size());
        for (; at_ < end; ++at_)
            if (text_[at_] == '\n')
                ++line_;
            else
                text_[at_] = ' ';
        --at_;
    }

    void takeToken(char c)
    {
        const std::size_t start = at_;
        if (c == '"') {
            for (++at_; at_ < text_.size() && text_[at_] != '"';)
                at_ += text_[at_] == '\\' ? 2 : 1;
            lastString_ = std::string_view(text_).substr(start, at_ + 1 - start);
        } else if (c == ':' && !keys_.empty()) {
            if (!keys_.back().insert(lastString_).second)
                warnings_.add(
                    fmt::format("line {}: {} is given twice, and the last one counts", line_, lastString_));
        } else if (c == '[' || c == '{') {
            if (keys_.size() == kMaxNesting)
                throw LimitError(fmt::format("line {}: nested more than {} deep, the limit for a library",
                                             line_, kMaxNesting));
            keys_.emplace_back();
        } else if ((c == ']' || c == '}') && !keys_.empty()) {
            keys_.pop_back();
            if (text_[lastToken_] == ',')
                text_[lastToken_] = ' ';
        }
        lastToken_ = start;
    }

    std::string& text_;
    Findings& warnings_;
    std::size_t at_ = 0;
    std::size_t line_ = 1;
    std::size_t lastToken_ = 0;
    std::string_view lastString_;
    std::vector<std::set<std::string_view>> keys_; ///< One for each open bracket.
};

} // namespace

void makeStrictJson(std::string& text, Findings& warnings)
{
    JsonScanner(text, warnings).run();
}

} // namespace timbrel::files
