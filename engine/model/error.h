#pragma once

#include <stdexcept>

namespace timbrel {

/// Bad input or a failed device. The text is for the user: it names the file, the place and the cause.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Input past one of the limits, however the rest of it may go on.
class LimitError : public Error {
public:
    using Error::Error;
};

} // namespace timbrel
