#pragma once

#include "engine/files/json/json_text.h"
#include "engine/files/json/object_reader.h"

// A frame is one line. Its levels are written as decibels below the zone's gain, without signs or spaces,
// and the silent ones at the end are left out: levels are nearly all of a file.

namespace timbrel::files {

PartialZones readZones(ObjectReader& item);

/// What follows a zone's parameters: its ratios, pitch curve and frames.
json_text::Entries zoneDataEntries(const PartialZone& zone);

} // namespace timbrel::files
