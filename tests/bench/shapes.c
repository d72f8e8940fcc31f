/* Prints seeded JSON of the benchmark's other shapes: shapes posts|tiny|map COUNT */
#include <stdio.h>
#include <stdlib.h>

#include "harness/draw.h"

#include "base/arena.h"

static void add(Buffer *out, const char *text)
{
    buffer_add(out, text_of(text));
}

static void add_prose(Buffer *out, size_t words)
{
    static const char *const pieces[] = {"今日は",
                                         "新しい",
                                         "プロジェクトの",
                                         "発表があります。",
                                         "東京",
                                         "ありがとうございました",
                                         "Привет",
                                         "сегодня",
                                         "хорошая",
                                         "погода",
                                         "😀",
                                         "🎉✨",
                                         "\\n",
                                         "\\\"quoted\\\"",
                                         "\\u2764\\ufe0f",
                                         "\\ud83d\\ude80",
                                         "https:\\/\\/example.org\\/a",
                                         "#news"};
    add(out, "\"");
    for (size_t i = 0; i < words; i++) {
        add(out, i > 0 && draw_one_in(2) ? " " : "");
        add(out, DRAW_FROM(pieces));
    }
    add(out, "\"");
}

/* A key's position decides its type, and every fifth key is there in only half the posts. */
static void add_members(Buffer *out, const char *subject)
{
    static const char *const aspects[] = {
        "identifier_as_string",  "created_at_timestamp",   "description_text",
        "is_verified_by_staff",  "possibly_sensitive",     "background_image_url",
        "follower_count_total",  "display_name_text",      "has_extended_entities",
        "withheld_in_countries", "language_code_detected", "favourites_count",
        "location_free_text",    "notifications_enabled",  "in_reply_to_status_id",
        "source_application",    "listed_count",           "pinned_note_text",
        "is_translation_enabled"};
    for (size_t i = 0; i < COUNT_OF(aspects); i++) {
        if (i % 5 == 4 && draw_one_in(2))
            continue;
        add(out, phrase("\"%s_%s\":", subject, aspects[i]));
        if (i % 5 == 0)
            add_number(out, "\"ref-", draw_bits() >> 24, 1);
        if (i % 5 == 1)
            draw_digits(out, 1 + draw_below(9));
        if (i % 5 == 2)
            add_prose(out, 4 + draw_below(11));
        add(out, i % 5 == 0       ? "\","
                 : i % 5 < 3      ? ","
                 : i % 5 == 4     ? "null,"
                 : draw_one_in(2) ? "true,"
                                  : "false,");
    }
}

static void add_post(Buffer *out)
{
    add(out, "{");
    add_members(out, "post");
    add(out, "\"author\":{");
    add_members(out, "author");
    add_number(out, "\"author_repost_count\":\"", draw_below(100000), 1);
    add(out, "\"}}\n");
}

static void add_tiny(Buffer *out)
{
    add_number(out, draw_one_in(3) ? "{\"delay\":-" : "{\"delay\":", 1 + draw_below(200), 1);
    add_number(out, ",\"distance\":", 100 + draw_below(3000), 1);
    add_float(out, ",\"time\":", 23, 12);
    add(out, "}\n");
}

static void add_feature(Buffer *out, size_t index)
{
    add(out, index > 0 ? ",\n" : "");
    add_number(
        out,
        "    {\n      \"type\": \"Feature\",\n      \"properties\": {\n        \"name\": \"Plot ",
        index, 1);
    add_float(out, "\",\n        \"area\": \"", 5000, 2);
    add(out, "\"\n      },\n      \"geometry\": {\n        \"type\": \"Polygon\",\n        "
             "\"coordinates\": [\n          [");
    for (size_t i = 0, count = 5 + draw_below(25); i < count; i++) {
        add(out, i > 0 ? ",\n" : "\n");
        add_float(out, "            [\n              -", 179, 2 + draw_below(11));
        add_float(out, ",\n              ", 89, 2 + draw_below(11));
        add(out, "\n            ]");
    }
    add(out, "\n          ]\n        ]\n      }\n    }");
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return EXIT_FAILURE;
    bool is_map = strcmp(argv[1], "map") == 0;
    size_t count = strtoul(argv[2], NULL, 10);
    draw_seed(1);
    fputs(is_map ? "{\n  \"type\": \"FeatureCollection\",\n  \"features\": [\n" : "", stdout);
    for (size_t i = 0; i < count; i++, arena_clear()) {
        Buffer text = {0};
        if (is_map)
            add_feature(&text, i);
        else if (strcmp(argv[1], "posts") == 0)
            add_post(&text);
        else
            add_tiny(&text);
        fwrite(text.data, 1, text.size, stdout);
    }
    fputs(is_map ? "\n  ]\n}\n" : "", stdout);
    return fflush(stdout) != 0;
}
