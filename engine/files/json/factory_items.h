#pragma once

#include "engine/files/json/object_reader.h"

namespace timbrel::files {

/// Appends the factory's items that the key "factoryItems" names, and those that they refer to.
void readFactoryItems(ObjectReader& root, Library& library);

} // namespace timbrel::files
