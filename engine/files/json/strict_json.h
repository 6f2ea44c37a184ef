#pragma once

#include "engine/files/findings.h"

namespace timbrel::files {

/// Blanks out comments and trailing commas, so that lines and columns stay where they were, and warns of
/// a key given twice. Throws LimitError for nesting past the limit, before a parser can be led that deep.
void makeStrictJson(std::string& text, Findings& warnings);

} // namespace timbrel::files
