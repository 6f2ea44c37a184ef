#pragma once

namespace timbrel::studio {

/// The left and the right channel in one register.
using Sides = double __attribute__((vector_size(16)));

} // namespace timbrel::studio
