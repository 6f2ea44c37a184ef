#pragma once

#include <stdexcept>

namespace timbrel {

/// Bad input or a failed device. The text is for the user: it names the file, the place and the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace timbrel
