#pragma once

#include "engine/files/findings.h"
#include "engine/model/parameters.h"
#include "engine/model/problem.h"

#include <nlohmann/json_fwd.hpp>

#include <functional>

namespace timbrel::files {

/// Reads one JSON object, and reports each wrong or unknown entry with its place. A key that is missing or
/// null leaves its default alone.
class ObjectReader {
public:
    using Json = nlohmann::json;
    using Visit = std::function<void(ObjectReader&)>;

    ObjectReader(const Json& object, Findings& warnings, Findings& faults);

    /// What messages start with, such as `patches[3] "Flute"`, and where in it this object lies.
    void setItem(std::string item) { item_ = std::move(item); }
    Place place;

    const Json* take(std::string_view key);
    std::string text(std::string_view key, std::string_view fallback = "");
    std::vector<std::string> texts(std::string_view key);
    std::vector<std::string> keys() const;

    /// The elements of a list, which must have `count` of them if that is given.
    std::span<const Json> list(std::string_view key, std::optional<std::size_t> count = {});

    void object(std::string_view key, const Visit& visit);
    void objects(std::string_view key, const Visit& visit);

    std::optional<double> value(const ParamSpec& spec);
    std::optional<double> valueOf(const Json& json, const ParamSpec& spec, std::string_view prefix = "");

    template <typename Owner>
    void parameters(Owner& owner)
    {
        for (const Parameter<Owner>& parameter : parametersOf<Owner>())
            if (const std::optional<double> read = value(parameter.spec))
                parameter.set(owner, *read);
    }

    void fault(std::string_view message);
    std::size_t faultCount() const { return faults_.count(); }
    void warnOfUnknownKeys();

private:
    void descend(const Json& json, std::string_view step, const Visit& visit);
    void wrongType(std::string_view key, std::string_view wanted, const Json& found);
    std::string located(std::string_view message) const;

    const Json& object_;
    Findings& warnings_;
    Findings& faults_;
    std::string item_;
    std::string path_;
    std::vector<const Json*> taken_;
};

} // namespace timbrel::files
