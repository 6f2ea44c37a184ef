#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace timbrel::files {

/// The warnings or faults of one file. A badly damaged file can have millions, so only the first are kept.
class Findings {
public:
    void add(std::string message)
    {
        if (kept_.size() < kMaxKept)
            kept_.push_back(std::move(message));
        else
            ++dropped_;
    }

    /// From here on a message is only counted, so it need not be composed.
    bool isFull() const { return kept_.size() == kMaxKept; }

    bool empty() const { return kept_.empty(); }

    std::size_t count() const { return kept_.size() + dropped_; }

    /// "name: message" for each.
    std::vector<std::string> lines(std::string_view name) const
    {
        const std::string prefix = std::string(name) + ": ";
        std::vector<std::string> lines;
        lines.reserve(kept_.size() + 1);
        for (const std::string& message : kept_)
            lines.push_back(prefix + message);
        if (dropped_ > 0)
            lines.push_back(prefix + "and " + std::to_string(dropped_) + " more");
        return lines;
    }

private:
    static constexpr std::size_t kMaxKept = 20;

    std::vector<std::string> kept_;
    std::size_t dropped_ = 0;
};

} // namespace timbrel::files
