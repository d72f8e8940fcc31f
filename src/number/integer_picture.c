#include "number/integer_picture.h"

#include <unictype.h>

#include "base/report.h"
#include "number/grouping.h"
#include "number/words.h"

typedef enum { SEQUENCE_DIGITS, SEQUENCE_LETTERS, SEQUENCE_ROMAN, SEQUENCE_WORDS } Sequence;
typedef enum { CASE_LOWER, CASE_UPPER, CASE_TITLE } LetterCase;

/* The digit fields are those of the token "1" unless the picture has a pattern of its own; that is
 * what a number outside a sequence's range falls back to. */
struct IntegerPicture {
    Sequence sequence;
    LetterCase letter_case;
    bool is_ordinal;
    uint32_t zero;
    size_t least_digits;
    Grouping grouping;
};

static noreturn void refuse(Text picture, const char *fault)
{
    fail(STATUS_EVALUATION, "the picture %s has %s", quote(picture), fault);
}

/* ([co](\(.+\))?)?[at]? */
static bool is_valid_modifier(Text modifier)
{
    if (!text_cut_suffix(&modifier, "a"))
        text_cut_suffix(&modifier, "t");
    if (!text_skip(&modifier, "c") && !text_skip(&modifier, "o"))
        return modifier.size == 0;
    if (modifier.size == 0)
        return true;
    return text_skip(&modifier, "(") && text_cut_suffix(&modifier, ")") && modifier.size > 0 &&
           text_find_last(modifier, '\n') == NOT_FOUND &&
           text_find_last(modifier, '\r') == NOT_FOUND;
}

static bool is_alphanumeric(uint32_t c)
{
    return uc_is_general_category_withtable(c, UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_N);
}

static uint32_t take_last_char(Text *text)
{
    Text last = text_last_char(*text);
    text->size -= last.size;
    return text_take_char(&last);
}

static bool has_digit(Text token)
{
    while (token.size > 0)
        if (uc_decimal_value(text_take_char(&token)) >= 0)
            return true;
    return false;
}

static void add_mandatory_digit(IntegerPicture *parsed, Text picture, uint32_t digit)
{
    uint32_t zero = digit - (uint32_t)uc_decimal_value(digit);
    if (parsed->least_digits < parsed->grouping.digit_count)
        refuse(picture, "an optional digit after a mandatory one");
    if (parsed->least_digits > 0 && zero != parsed->zero)
        refuse(picture, "digits from two digit families");
    parsed->zero = zero;
    parsed->least_digits++;
    grouping_add_digit(&parsed->grouping);
}

static void read_digit_pattern(IntegerPicture *parsed, Text picture, Text token)
{
    Grouping *grouping = &parsed->grouping;
    *grouping = grouping_start(token.size);
    while (token.size > 0) {
        uint32_t c = take_last_char(&token);
        if (uc_decimal_value(c) >= 0)
            add_mandatory_digit(parsed, picture, c);
        else if (c == '#')
            grouping_add_digit(grouping);
        else if (is_alphanumeric(c))
            refuse(picture, "a letter among its digits; a modifier follows a semicolon, as in 1;o");
        else if (grouping->digit_count == 0 || token.size == 0)
            refuse(picture, "a grouping separator at its start or end");
        else if (grouping->separators[grouping->digit_count] != NO_SEPARATOR)
            refuse(picture, "two grouping separators in a row");
        else
            grouping_add_separator(grouping, c);
    }
    grouping_repeat_if_regular(grouping);
}

static void read_named_token(IntegerPicture *parsed, Text token)
{
    static const struct {
        const char *token;
        Sequence sequence;
        LetterCase letter_case;
    } named[] = {
        {"a", SEQUENCE_LETTERS, CASE_LOWER}, {"A", SEQUENCE_LETTERS, CASE_UPPER},
        {"i", SEQUENCE_ROMAN, CASE_LOWER},   {"I", SEQUENCE_ROMAN, CASE_UPPER},
        {"w", SEQUENCE_WORDS, CASE_LOWER},   {"W", SEQUENCE_WORDS, CASE_UPPER},
        {"Ww", SEQUENCE_WORDS, CASE_TITLE},
    };
    for (size_t i = 0; i < COUNT_OF(named); i++)
        if (text_is(token, named[i].token)) {
            parsed->sequence = named[i].sequence;
            parsed->letter_case = named[i].letter_case;
        }
}

const IntegerPicture *integer_picture_parse(Text picture)
{
    size_t semicolon = text_find_last(picture, ';');
    Text token = semicolon == NOT_FOUND ? picture : text_before(picture, semicolon);
    Text modifier = semicolon == NOT_FOUND ? TEXT("") : text_from(picture, semicolon + 1);
    if (token.size == 0)
        refuse(picture, "no format token");
    if (!is_valid_modifier(modifier))
        refuse(picture, "an invalid modifier: c or o, then a or t, may follow the semicolon");
    IntegerPicture *parsed = ARENA_NEW(IntegerPicture);
    parsed->is_ordinal = text_starts_with(modifier, "o");
    parsed->zero = '0';
    if (has_digit(token))
        read_digit_pattern(parsed, picture, token);
    else
        read_named_token(parsed, token);
    return parsed;
}

static Text ordinal_suffix(Text digits)
{
    char last = digits.data[digits.size - 1];
    if (digits.size > 1 && digits.data[digits.size - 2] == '1')
        return TEXT("th");
    return text_of(last == '1' ? "st" : last == '2' ? "nd" : last == '3' ? "rd" : "th");
}

static void write_digits(Buffer *out, const IntegerPicture *picture, Decimal magnitude)
{
    Text digits = decimal_digits(magnitude, 10);
    grouping_write_whole(out, &picture->grouping, digits, picture->least_digits, picture->zero);
    if (picture->is_ordinal)
        buffer_add(out, ordinal_suffix(digits));
}

/* False if the number lies outside the sequence. */
static bool write_letters(Buffer *out, const IntegerPicture *picture, Decimal magnitude)
{
    int64_t small = decimal_clamp(magnitude);
    if (picture->sequence == SEQUENCE_WORDS)
        words_write(out, magnitude, picture->is_ordinal);
    else if (picture->sequence == SEQUENCE_LETTERS && small > 0)
        letters_write(out, magnitude);
    else if (picture->sequence == SEQUENCE_ROMAN && small > 0 && small <= LARGEST_ROMAN)
        roman_write(out, small);
    else
        return false;
    return true;
}

static void apply_case(Buffer *out, LetterCase letter_case)
{
    for (size_t i = 0; i < out->size; i++) {
        bool is_initial = (i == 0 || !is_letter(out->data[i - 1])) &&
                          !text_starts_with(text_from(buffer_text(out), i), "and ");
        if (letter_case == CASE_UPPER || (letter_case == CASE_TITLE && is_initial))
            out->data[i] = to_upper(out->data[i]);
    }
}

Text integer_picture_format(const IntegerPicture *picture, Decimal integer)
{
    Buffer out = {0};
    Decimal magnitude = decimal_abs(integer);
    if (decimal_sign(integer) < 0)
        buffer_add_byte(&out, '-');
    if (write_letters(&out, picture, magnitude))
        apply_case(&out, picture->letter_case);
    else
        write_digits(&out, picture, magnitude);
    return buffer_text(&out);
}

static bool read_digits(const IntegerPicture *picture, Text text, Decimal *magnitude)
{
    Buffer digits = {0};
    while (text.size > 0) {
        uint32_t value = text_take_char(&text) - picture->zero;
        if (value < 10)
            buffer_add_octet(&digits, '0' + value);
        else if (digits.size == 0)
            return false;
    }
    return integer_read_radix(buffer_text(&digits), 10, magnitude);
}

/* Whichever number the text could be; is_spelling() then decides. */
static bool guess_magnitude(const IntegerPicture *picture, Text text, Decimal *magnitude)
{
    if (read_digits(picture, text, magnitude))
        return true;
    switch (picture->sequence) {
    case SEQUENCE_WORDS:
        return words_read(text, magnitude);
    case SEQUENCE_ROMAN:
        return roman_read(text, magnitude);
    case SEQUENCE_LETTERS:
        return letters_read(text, magnitude);
    default:
        return false;
    }
}

static uint32_t fold(const IntegerPicture *picture, uint32_t c)
{
    if (c == '-' && picture->sequence == SEQUENCE_WORDS)
        return ' ';
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool may_be_missing(const IntegerPicture *picture, uint32_t c)
{
    return picture->sequence == SEQUENCE_DIGITS ? !is_alphanumeric(c) : c == ',';
}

/* Compares from the right, so that what is left over at the end can only be padding. */
static bool is_spelling(const IntegerPicture *picture, Text text, Decimal magnitude)
{
    Text expected = integer_picture_format(picture, magnitude);
    while (text.size > 0) {
        uint32_t given = fold(picture, take_last_char(&text));
        for (;;) {
            if (expected.size == 0)
                return false;
            uint32_t c = fold(picture, take_last_char(&expected));
            if (c == given)
                break;
            if (!may_be_missing(picture, c))
                return false;
        }
    }
    return expected.size == 0 || picture->sequence == SEQUENCE_DIGITS;
}

bool integer_picture_read(const IntegerPicture *picture, Text text, Decimal *integer)
{
    *integer = decimal_of(0);
    if (text.size == 0)
        return picture->sequence == SEQUENCE_ROMAN;
    bool is_negative = text_skip(&text, "-");
    if (!guess_magnitude(picture, text, integer) || !is_spelling(picture, text, *integer))
        return false;
    if (is_negative)
        *integer = decimal_negate(*integer);
    return !is_negative || decimal_sign(*integer) != 0;
}
