#include "number/words.h"

typedef struct {
    int64_t value;
    const char *cardinal;
    const char *ordinal;
} Word;

/* "Trillion" is the largest word and repeats, so a number is spelled twelve digits at a time. */
#define TRILLION INT64_C(1000000000000)
enum { CHUNK_DIGITS = 12 };

static const Word words[] = {
    {0, "zero", "zeroth"},
    {1, "one", "first"},
    {2, "two", "second"},
    {3, "three", "third"},
    {4, "four", "fourth"},
    {5, "five", "fifth"},
    {6, "six", "sixth"},
    {7, "seven", "seventh"},
    {8, "eight", "eighth"},
    {9, "nine", "ninth"},
    {10, "ten", "tenth"},
    {11, "eleven", "eleventh"},
    {12, "twelve", "twelfth"},
    {13, "thirteen", "thirteenth"},
    {14, "fourteen", "fourteenth"},
    {15, "fifteen", "fifteenth"},
    {16, "sixteen", "sixteenth"},
    {17, "seventeen", "seventeenth"},
    {18, "eighteen", "eighteenth"},
    {19, "nineteen", "nineteenth"},
    {20, "twenty", "twentieth"},
    {30, "thirty", "thirtieth"},
    {40, "forty", "fortieth"},
    {50, "fifty", "fiftieth"},
    {60, "sixty", "sixtieth"},
    {70, "seventy", "seventieth"},
    {80, "eighty", "eightieth"},
    {90, "ninety", "ninetieth"},
    {100, "hundred", "hundredth"},
    {1000, "thousand", "thousandth"},
    {1000000, "million", "millionth"},
    {1000000000, "billion", "billionth"},
    {TRILLION, "trillion", "trillionth"},
};

static const Word *largest_word_in(int64_t number)
{
    const Word *word = &words[COUNT_OF(words) - 1];
    while (word->value > number)
        word--;
    return word;
}

static const Word *write_chunk(Buffer *out, int64_t number);

/* What follows "hundred" or a larger word. The writers return the last word they wrote. */
static const Word *write_rest(Buffer *out, const Word *after, int64_t rest)
{
    buffer_add_byte(out, ' ');
    buffer_add(out, text_of(after->cardinal));
    if (rest == 0)
        return after;
    buffer_add(out, rest < 100 ? TEXT(" and ") : TEXT(", "));
    return write_chunk(out, rest);
}

static const Word *write_chunk(Buffer *out, int64_t number)
{
    const Word *word = largest_word_in(number);
    if (word->value >= 100) {
        write_chunk(out, number / word->value);
        return write_rest(out, word, number % word->value);
    }
    buffer_add(out, text_of(word->cardinal));
    if (number == word->value)
        return word;
    buffer_add_byte(out, '-');
    return write_chunk(out, number - word->value);
}

static int64_t take_chunk(Text *digits)
{
    size_t size = (digits->size - 1) % CHUNK_DIGITS + 1;
    int64_t chunk = decimal_from_text(text_before(*digits, size)).small;
    *digits = text_from(*digits, size);
    return chunk;
}

void words_write(Buffer *out, Decimal integer, bool is_ordinal)
{
    Text digits = decimal_digits(integer, 10);
    const Word *last = write_chunk(out, take_chunk(&digits));
    while (digits.size > 0)
        last = write_rest(out, largest_word_in(TRILLION), take_chunk(&digits));
    if (is_ordinal) {
        out->size -= strlen(last->cardinal);
        buffer_add(out, text_of(last->ordinal));
    }
}

static Text take_letters(Text *text)
{
    while (text->size > 0 && !is_letter(text->data[0]))
        *text = text_from(*text, 1);
    const char *start = text->data;
    while (text->size > 0 && is_letter(text->data[0]))
        *text = text_from(*text, 1);
    return text_between(start, text->data);
}

static const Word *find_word(Text letters)
{
    for (const Word *word = words; word < words + COUNT_OF(words); word++)
        if (text_equal_nocase(letters, word->cardinal) || text_equal_nocase(letters, word->ordinal))
            return word;
    return NULL;
}

bool words_read(Text text, Decimal *integer)
{
    Buffer digits = {0};
    int64_t chunk = 0;
    int64_t hundreds = 0; /* since the last "thousand" or larger word */
    while (text.size > 0) {
        Text letters = take_letters(&text);
        if (text_equal_nocase(letters, "and"))
            continue;
        const Word *word = find_word(letters);
        if (!word || hundreds >= 1000 || chunk >= TRILLION)
            return false;
        if (word->value <= 100) {
            hundreds = word->value == 100 ? hundreds * 100 : hundreds + word->value;
        } else if (word->value < TRILLION) {
            chunk += hundreds * word->value;
            hundreds = 0;
        } else {
            buffer_add_unsigned(&digits, (uint64_t)(chunk + hundreds), CHUNK_DIGITS);
            chunk = hundreds = 0;
        }
    }
    buffer_add_unsigned(&digits, (uint64_t)(chunk + hundreds), CHUNK_DIGITS);
    return integer_read_radix(buffer_text(&digits), 10, integer);
}

static const struct {
    int64_t value;
    const char *letters;
} romans[] = {{1000, "m"}, {900, "cm"}, {500, "d"}, {400, "cd"}, {100, "c"}, {90, "xc"}, {50, "l"},
              {40, "xl"},  {10, "x"},   {9, "ix"},  {5, "v"},    {4, "iv"},  {1, "i"}};

void roman_write(Buffer *out, int64_t integer)
{
    for (size_t i = 0; i < COUNT_OF(romans); i++)
        for (; integer >= romans[i].value; integer -= romans[i].value)
            buffer_add(out, text_of(romans[i].letters));
}

bool roman_read(Text text, Decimal *integer)
{
    int64_t total = 0;
    for (size_t i = 0; i < COUNT_OF(romans); i++)
        while (text_skip_nocase(&text, romans[i].letters))
            total += romans[i].value;
    *integer = decimal_of(total);
    return text.size == 0;
}

/* Letters are base 26 with the digits 1 to 26, so GMP converts and one pass of borrows mends it. */
void letters_write(Buffer *out, Decimal positive)
{
    Text digits = decimal_digits(positive, 26);
    char *letters = arena_alloc(digits.size);
    size_t start = digits.size;
    for (int borrow = 0; start > 0; start--) {
        int value = digit_value(digits.data[start - 1]) - borrow;
        if (start == 1 && value == 0)
            break;
        borrow = value <= 0;
        letters[start - 1] = digit_char(9 + value + 26 * borrow);
    }
    buffer_add(out, text_from((Text){letters, digits.size}, start));
}

bool letters_read(Text text, Decimal *integer)
{
    char *digits = arena_alloc(text.size + 1);
    int carry = 0;
    for (size_t i = text.size; i > 0; i--) {
        if (!is_letter(text.data[i - 1]))
            return false;
        int value = digit_value(text.data[i - 1]) - 9 + carry;
        carry = value / 26;
        digits[i] = digit_char(value % 26);
    }
    digits[0] = digit_char(carry);
    return integer_read_radix((Text){digits, text.size + 1}, 26, integer);
}
