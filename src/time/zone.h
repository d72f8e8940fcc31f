/* Time zones, read from the system's TZif files (RFC 8536) once each. The C library is no help
 * here: it holds one zone at a time, takes a path for a name, and makes an unknown name UTC. */
#pragma once

#include "time/zone_rule.h"

typedef struct Zone Zone;

const Zone *zone_find(Text name); /* null if there is no such zone */

Offset zone_offset(const Zone *zone, int64_t utc);

/* A local time that the clocks repeat or skip takes the offset from before the change. */
int64_t zone_to_utc(const Zone *zone, int64_t local);
