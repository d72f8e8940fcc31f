#include "time/zone.h"

#include <stdio.h>
#include <stdlib.h>

#include "base/arena.h"
#include "base/buffer.h"
#include "time/calendar.h"

enum { LARGEST_FILE = 64 * 1024, HEADER_SIZE = 44, KIND_SIZE = 6 };

/* The tables are used where they lie in the file's bytes. */
struct Zone {
    const Zone *next;
    Text name;
    Text changes;      /* eight bytes each */
    Text change_kinds; /* one byte each */
    Text kinds;        /* an offset in four bytes, a flag, and where its abbreviation starts */
    Text abbreviations;
    bool has_rule;
    ZoneRule rule;
};

/* UTC needs no zone data. */
static const Zone utc_zone = {
    .name = {"UTC", 3}, .has_rule = true, .rule.standard = {0, {"UTC", 3}}};
static const Zone *loaded = &utc_zone;

static int64_t read_big_endian(Text bytes, size_t offset, size_t size)
{
    int64_t number = text_bytes(bytes)[offset] < 0x80 ? 0 : -1;
    for (size_t i = 0; i < size; i++)
        number = number * 256 + text_bytes(bytes)[offset + i];
    return number;
}

static bool take_bytes(Text *file, int64_t size, Text *part)
{
    if (size < 0 || (size_t)size > file->size)
        return false;
    *part = text_before(*file, (size_t)size);
    *file = text_from(*file, part->size);
    return true;
}

static bool take_tables(Text *file, int64_t time_size, Zone *zone)
{
    Text header;
    Text unused;
    if (!text_starts_with(*file, "TZif") || !take_bytes(file, HEADER_SIZE, &header))
        return false;
    int64_t flags = read_big_endian(header, 20, 4) + read_big_endian(header, 24, 4);
    int64_t leap_seconds = read_big_endian(header, 28, 4);
    int64_t changes = read_big_endian(header, 32, 4);
    return take_bytes(file, changes * time_size, &zone->changes) &&
           take_bytes(file, changes, &zone->change_kinds) &&
           take_bytes(file, read_big_endian(header, 36, 4) * KIND_SIZE, &zone->kinds) &&
           take_bytes(file, read_big_endian(header, 40, 4), &zone->abbreviations) &&
           take_bytes(file, leap_seconds * (time_size + 4) + flags, &unused);
}

static bool are_indexes_valid(const Zone *zone)
{
    for (size_t i = 0; i < zone->change_kinds.size; i++)
        if (text_bytes(zone->change_kinds)[i] >= zone->kinds.size / KIND_SIZE)
            return false;
    for (size_t i = KIND_SIZE - 1; i < zone->kinds.size; i += KIND_SIZE)
        if (text_bytes(zone->kinds)[i] >= zone->abbreviations.size)
            return false;
    return zone->kinds.size > 0;
}

/* The tables come twice, first with 32-bit times. */
static bool read_zone(Text file, Zone *zone)
{
    if (!take_tables(&file, 4, zone) || !take_tables(&file, 8, zone))
        return false;
    zone->has_rule = zone_rule_read(text_trim(file), &zone->rule);
    return are_indexes_valid(zone);
}

/* Each part of a name starts with a capital, and none has a dot. That keeps a name inside the zone
 * folder, and away from "localtime", which would let the machine change a result. */
static bool is_zone_name(Text name)
{
    for (size_t i = 0; i < name.size; i++) {
        char c = name.data[i];
        bool is_initial = i == 0 || name.data[i - 1] == '/';
        if (is_initial
                ? c < 'A' || c > 'Z'
                : digit_value(c) == NOT_A_DIGIT && text_find_last(TEXT("/_+-"), c) == NOT_FOUND)
            return false;
    }
    return name.size > 0;
}

static Text read_zone_file(Text name)
{
    const char *folder = getenv("TZDIR");
    Text path =
        text_join(text_of(folder && *folder ? folder : "/usr/share/zoneinfo"), TEXT("/"), name);
    char *bytes = arena_alloc(LARGEST_FILE);
    FILE *file = fopen(arena_copy(path).data, "rb");
    if (!file)
        return TEXT("");
    size_t size = fread(bytes, 1, LARGEST_FILE, file);
    fclose(file);
    return (Text){bytes, size};
}

static const Zone *load(Text name)
{
    Text file = read_zone_file(name);
    if (!read_zone(file, &(Zone){0}))
        return NULL;
    ArenaName previous = arena_use(ARENA_CACHE);
    Zone *kept = ARENA_NEW(Zone);
    *kept = (Zone){.next = loaded, .name = arena_copy(name)};
    read_zone(arena_copy(file), kept);
    arena_use(previous);
    loaded = kept;
    return kept;
}

const Zone *zone_find(Text name)
{
    for (const Zone *zone = loaded; zone; zone = zone->next)
        if (text_equal(name, zone->name))
            return zone;
    return is_zone_name(name) ? load(name) : NULL;
}

static size_t changes_until(const Zone *zone, int64_t utc)
{
    size_t low = 0;
    size_t high = zone->change_kinds.size;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (read_big_endian(zone->changes, middle * 8, 8) <= utc)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

Offset zone_offset(const Zone *zone, int64_t utc)
{
    size_t passed = changes_until(zone, utc);
    if (passed == zone->change_kinds.size && zone->has_rule)
        return zone_rule_offset(&zone->rule, utc);
    size_t kind = passed > 0 ? text_bytes(zone->change_kinds)[passed - 1] : 0;
    Text entry = text_from(zone->kinds, kind * KIND_SIZE);
    Text name = text_from(zone->abbreviations, text_bytes(entry)[KIND_SIZE - 1]);
    return (Offset){(int)read_big_endian(entry, 0, 4), {name.data, strnlen(name.data, name.size)}};
}

int64_t zone_to_utc(const Zone *zone, int64_t local)
{
    int before = zone_offset(zone, local - SECONDS_PER_DAY).seconds;
    int after = zone_offset(zone, local - before).seconds;
    return zone_offset(zone, local - after).seconds == after ? local - after : local - before;
}
