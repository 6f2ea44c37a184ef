#pragma once

#include "engine/model/body_filter.h"
#include "engine/module/words.h"

namespace timbrel::link {

/// The filter as it is sent. module::bodyGain() says what the module makes of it.
module::FilterWords filterWordsOf(const BodyFilter& filter);

} // namespace timbrel::link
