#pragma once

#include "engine/model/error.h"

#include <string>

namespace timbrel::test {

/// The text of the Error that `action` throws.
template <typename Action>
std::string errorOf(const Action& action)
{
    try {
        action();
    } catch (const Error& error) {
        return error.what();
    }
    return "(no error)";
}

} // namespace timbrel::test
