/* Lines of any text: a picture, a number or a text to parse, and then pairs of a decimal-format
 * option and its value. */
#include "fuzz/target.h"
#include "number/integer_picture.h"
#include "number/number_picture.h"
#include "number/numeral.h"

typedef struct {
    Text picture;
    Text subject;
    Text options;
} Lines;

static Decimal number_in(Text text)
{
    Numeral numeral;
    bool is_modest =
        numeral_read_prefix(text, &numeral) && numeral.exponent < 500 && numeral.exponent > -500;
    return is_modest ? decimal_from_numeral(&numeral) : decimal_of(1234567);
}

static void try_number_picture(void *context)
{
    const Lines *lines = context;
    DecimalFormat format = decimal_format_default();
    for (Text rest = lines->options; rest.size > 0;) {
        Text name = text_take_until(&rest, "\n");
        decimal_format_set(&format, name, text_take_until(&rest, "\n"));
    }
    Decimal number = number_in(lines->subject);
    Text text = number_picture_format(number_picture_parse(lines->picture, &format), number,
                                      decimal_sign(number) < 0);
    expect_true(text.size > 0 && text_find_malformed(text) == NOT_FOUND, "is not text", text);
}

static void try_integer_picture(void *context)
{
    const Lines *lines = context;
    const IntegerPicture *picture = integer_picture_parse(lines->picture);
    Decimal integer;
    Decimal again;
    if (!integer_picture_read(picture, lines->subject, &integer))
        integer = decimal_to_integer(number_in(lines->subject), ROUND_FLOOR);
    Text text = integer_picture_format(picture, integer);
    expect_true(integer_picture_read(picture, text, &again) && decimal_compare(again, integer) == 0,
                "does not read back", text);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Lines lines = {.options = text_repair((Text){(const char *)data, size})};
    lines.picture = text_take_until(&lines.options, "\n");
    lines.subject = text_take_until(&lines.options, "\n");
    attempt(try_number_picture, &lines);
    attempt(try_integer_picture, &lines);
    arena_clear();
    return 0;
}
