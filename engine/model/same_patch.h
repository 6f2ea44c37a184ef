#pragma once

#include "engine/model/patch.h"

namespace timbrel {

/// Whether one is an edit of the other. A rename keeps the identity, and reading a patch again keeps the
/// name.
inline bool isSamePatch(const Patch& a, const Patch& b)
{
    return a.identity.isSameAs(b.identity) || a.name == b.name;
}

} // namespace timbrel
