#include "engine/files/json/object_reader.h"

#include "engine/model/validation.h"

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace timbrel::files {
namespace {

std::string shown(const nlohmann::json& json)
{
    if (json.is_structured())
        return json.is_array() ? "a list" : "an object";
    const std::string text = json.dump();
    return text.size() > 80 ? "a long text" : text;
}

std::string listOfChoices(const ParamSpec& spec)
{
    std::string text;
    for (const Choice& choice : spec.choices)
        text += fmt::format("{}\"{}\"", text.empty() ? "one of " : ", ", choice.key);
    return text;
}

} // namespace

ObjectReader::ObjectReader(const Json& object, Findings& warnings, Findings& faults)
    : object_(object), warnings_(warnings), faults_(faults)
{
}

const ObjectReader::Json* ObjectReader::take(std::string_view key)
{
    const auto found = object_.find(key);
    if (found == object_.end())
        return nullptr;
    taken_.push_back(&*found);
    return found->is_null() ? nullptr : &*found;
}

std::string ObjectReader::text(std::string_view key, std::string_view fallback)
{
    const Json* json = take(key);
    if (json && json->is_string())
        return json->get<std::string>();
    if (json)
        wrongType(key, "text in quotes", *json);
    return std::string(fallback);
}

std::vector<std::string> ObjectReader::texts(std::string_view key)
{
    std::vector<std::string> result;
    for (const Json& json : list(key))
        if (json.is_string())
            result.push_back(json.get<std::string>());
        else
            wrongType(key, "a list of names", json);
    return result;
}

std::vector<std::string> ObjectReader::keys() const
{
    std::vector<std::string> result;
    for (auto entry = object_.begin(); entry != object_.end(); ++entry)
        result.push_back(entry.key());
    return result;
}

std::span<const ObjectReader::Json> ObjectReader::list(std::string_view key, std::optional<std::size_t> count)
{
    const Json* json = take(key);
    if (!json)
        return {};
    if (!json->is_array())
        wrongType(key, "a list", *json);
    else if (count && json->size() != *count)
        fault(fmt::format("\"{}{}\" has {} entries and needs {}", path_, key, json->size(), *count));
    else
        return json->get_ref<const Json::array_t&>();
    return {};
}

void ObjectReader::object(std::string_view key, const Visit& visit)
{
    if (const Json* json = take(key))
        descend(*json, key, visit);
}

void ObjectReader::objects(std::string_view key, const Visit& visit)
{
    std::size_t index = 0;
    for (const Json& json : list(key))
        descend(json, fmt::format("{}[{}]", key, index++), visit);
}

void ObjectReader::descend(const Json& json, std::string_view step, const Visit& visit)
{
    if (!json.is_object())
        return wrongType(step, "an object", json);
    ObjectReader child(json, warnings_, faults_);
    child.place = place;
    child.item_ = item_;
    // An item's own path is already in its description.
    child.path_ = item_.empty() ? "" : fmt::format("{}{}.", path_, step);
    visit(child);
    child.warnOfUnknownKeys();
}

std::optional<double> ObjectReader::value(const ParamSpec& spec)
{
    const Json* json = take(spec.key);
    return json ? valueOf(*json, spec) : std::nullopt;
}

std::optional<double> ObjectReader::valueOf(const Json& json, const ParamSpec& spec, std::string_view prefix)
{
    const auto refuse = [&](std::string_view why) {
        fault(fmt::format("{}{} {}", prefix, parameterPhrase(place, spec), why));
        return std::nullopt;
    };
    const auto expect = [&](std::string_view wanted) {
        return refuse(fmt::format("must be {}, not {}", wanted, shown(json)));
    };
    if (spec.kind == ValueKind::Choice) {
        for (std::size_t i = 0; json.is_string() && i < spec.choices.size(); ++i)
            if (json.get_ref<const std::string&>() == spec.choices[i].key)
                return static_cast<double>(i);
        return expect(listOfChoices(spec));
    }
    if (spec.kind == ValueKind::Switch)
        return json.is_boolean() ? std::optional<double>(json.get<bool>()) : expect("true or false");
    if (!json.is_number())
        return expect("a number");
    const auto number = json.get<double>();
    if (const std::optional<std::string> why = spec.faultOf(number))
        return refuse(*why);
    return number;
}

void ObjectReader::fault(std::string_view message)
{
    faults_.add(located(message));
}

void ObjectReader::warnOfUnknownKeys()
{
    std::ranges::sort(taken_);
    for (auto entry = object_.begin(); entry != object_.end(); ++entry)
        if (!std::ranges::binary_search(taken_, &*entry))
            warnings_.add(located(fmt::format("unknown key \"{}{}\" is ignored", path_, entry.key())));
}

void ObjectReader::wrongType(std::string_view key, std::string_view wanted, const Json& found)
{
    fault(fmt::format("\"{}{}\" must be {}, not {}", path_, key, wanted, shown(found)));
}

std::string ObjectReader::located(std::string_view message) const
{
    return item_.empty() ? std::string(message) : fmt::format("{}: {}", item_, message);
}

} // namespace timbrel::files
