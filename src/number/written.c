#include "number/written.h"

#include "number/numeral.h"

#define MINUS_SIGN "\xE2\x88\x92"

static bool take_minus(Text *text)
{
    if (text_starts_with(*text, "(") && text_cut_suffix(text, ")"))
        return text_skip(text, "(");
    if (text_skip(text, "+"))
        return false;
    return text_skip(text, "-") || text_skip(text, MINUS_SIGN) || text_cut_suffix(text, "-") ||
           text_cut_suffix(text, MINUS_SIGN);
}

/* The separator that the text starts with, or null. */
static const char *find_separator(Text text, char mark)
{
    const char *const separators[] = {mark == ',' ? "." : ",", " ", "\xC2\xA0",
                                      "\xE2\x80\xAF",          "'", "\xE2\x80\x99"};
    for (size_t i = 0; i < COUNT_OF(separators); i++)
        if (text_starts_with(text, separators[i]))
            return separators[i];
    return NULL;
}

/* The last group has three digits. Those before it all have three, or all two, except that the
 * first may be shorter. A leading zero shows that "0.123" was not meant as a group. */
static bool take_whole(Text *text, char mark, Buffer *digits)
{
    Text first = text_take_digits(text);
    buffer_add(digits, first);
    const char *separator = find_separator(*text, mark);
    if (!separator)
        return true;
    size_t middle = 0;
    size_t last = 0;
    while (text_skip(text, separator)) {
        if (middle != 0 && last != middle)
            return false;
        middle = last;
        Text group = text_take_digits(text);
        buffer_add(digits, group);
        last = group.size;
        if (last != 2 && last != 3)
            return false;
    }
    return last == 3 && first.size > 0 && first.size <= (middle == 2 ? 2 : 3) &&
           first.data[0] != '0';
}

bool written_number_read(Text text, char mark, Decimal *number)
{
    Buffer whole = {0};
    text = text_trim(text);
    Numeral numeral = {.is_negative = take_minus(&text), .fraction = TEXT("")};
    if (!take_whole(&text, mark, &whole))
        return false;
    numeral.whole = buffer_text(&whole);
    if (text_skip(&text, mark == ',' ? "," : "."))
        numeral.fraction = text_take_digits(&text);
    if (text.size > 0 || numeral.whole.size + numeral.fraction.size == 0)
        return false;
    *number = decimal_from_numeral(&numeral);
    return true;
}
