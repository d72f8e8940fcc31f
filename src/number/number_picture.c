/* Checking and analysing a picture: sections 4.7.1, 4.7.3 and 4.7.4. */
#include "number/number_picture.h"

#include "base/report.h"

static const struct {
    const char *name;
    const char *preset;
} symbols[SYMBOL_COUNT] = {
    {"decimal-separator", "."},
    {"grouping-separator", ","},
    {"exponent-separator", "e"},
    {"digit", "#"},
    {"pattern-separator", ";"},
    {"zero-digit", "0"},
    {"percent", "%"},
    {"per-mille", "\xE2\x80\xB0"},
    {"minus-sign", "-"},
    {"infinity", "Infinity"},
    {"NaN", "NaN"},
};

/* A character with no meaning in a picture. Any mandatory digit is SYMBOL_ZERO_DIGIT. */
#define PASSIVE SYMBOL_COUNT

typedef struct {
    Symbol symbol;
    const char *start;
} Token;

/* A run of tokens. The one at `end` exists too, and marks where the run's text ends. */
typedef struct {
    Token *start;
    Token *end;
} Tokens;

typedef struct {
    Text text;
    const DecimalFormat *format;
} Source;

DecimalFormat decimal_format_default(void)
{
    DecimalFormat format;
    for (size_t i = 0; i < SYMBOL_COUNT; i++)
        format.symbols[i] = text_of(symbols[i].preset);
    return format;
}

void decimal_format_set(DecimalFormat *format, Text name, Text value)
{
    size_t i = 0;
    while (i < SYMBOL_COUNT && !text_is(name, symbols[i].name))
        i++;
    if (i == SYMBOL_COUNT)
        fail(STATUS_EVALUATION, "%s is not a decimal-format option", quote(name));
    if (i <= SYMBOL_ZERO_DIGIT && text_length(value) != 1)
        fail(STATUS_EVALUATION, "the option %s must be one character, not %s", quote(name),
             quote(value));
    if (i <= SYMBOL_MINUS_SIGN && value.size == 0)
        fail(STATUS_EVALUATION, "the option %s must not be empty", quote(name));
    format->symbols[i] = value;
}

static uint32_t first_char(Text text)
{
    return text_take_char(&text);
}

static bool starts_with_digit(Text text, const DecimalFormat *format)
{
    return first_char(text) - first_char(format->symbols[SYMBOL_ZERO_DIGIT]) < 10;
}

static void check_format(const DecimalFormat *format)
{
    uint32_t zero = first_char(format->symbols[SYMBOL_ZERO_DIGIT]);
    if (zero + 9 > 0x10FFFF || (zero < 0xD800 && zero + 9 >= 0xD800))
        fail(STATUS_EVALUATION, "the zero-digit must be followed by nine more characters");
    for (size_t i = 0; i <= SYMBOL_PER_MILLE; i++) {
        Text symbol = format->symbols[i];
        if (i != SYMBOL_ZERO_DIGIT && starts_with_digit(symbol, format))
            fail(STATUS_EVALUATION, "the %s %s is one of the ten digits", symbols[i].name,
                 quote(symbol));
        for (size_t j = 0; j < i; j++)
            if (text_equal(symbol, format->symbols[j]))
                fail(STATUS_EVALUATION, "the %s and the %s are both %s; set them apart",
                     symbols[j].name, symbols[i].name, quote(symbol));
    }
}

static noreturn void refuse(const Source *source, const char *fault)
{
    fail(STATUS_EVALUATION, "the picture %s has %s", quote(source->text), fault);
}

/* The longest match wins, since percent and per-mille may be words. */
static Symbol take_symbol(Text *text, const DecimalFormat *format)
{
    Symbol found = starts_with_digit(*text, format) ? SYMBOL_ZERO_DIGIT : PASSIVE;
    size_t size = text_offset(*text, 1);
    for (Symbol i = 0; i <= SYMBOL_PER_MILLE; i++) {
        Text symbol = format->symbols[i];
        if (symbol.size >= size && symbol.size <= text->size &&
            text_equal(symbol, text_before(*text, symbol.size))) {
            found = i;
            size = symbol.size;
        }
    }
    *text = text_from(*text, size);
    return found;
}

static Tokens tokenize(const Source *source)
{
    Text rest = source->text;
    Token *start = ARENA_ARRAY(Token, rest.size + 1);
    Token *end = start;
    for (; rest.size > 0; end++) {
        end->start = rest.data;
        end->symbol = take_symbol(&rest, source->format);
    }
    *end = (Token){PASSIVE, rest.data};
    return (Tokens){start, end};
}

static size_t count(Tokens tokens, Symbol symbol)
{
    size_t found = 0;
    for (const Token *token = tokens.start; token < tokens.end; token++)
        found += token->symbol == symbol;
    return found;
}

/* Cuts the tokens at the first such symbol, and returns those after it. */
static Tokens split(Tokens *tokens, Symbol symbol)
{
    Token *end = tokens->end;
    for (Token *token = tokens->start; token < end; token++)
        if (token->symbol == symbol) {
            tokens->end = token;
            return (Tokens){token + 1, end};
        }
    return (Tokens){end, end};
}

static bool is_digit_sign(Symbol symbol)
{
    return symbol == SYMBOL_DIGIT || symbol == SYMBOL_ZERO_DIGIT;
}

/* An exponent separator counts only between two of these, so "0.00 metres" is a suffix. */
static bool is_active(Symbol symbol)
{
    return is_digit_sign(symbol) || symbol == SYMBOL_DECIMAL_SEPARATOR ||
           symbol == SYMBOL_GROUPING_SEPARATOR;
}

static Tokens active_part(Tokens tokens)
{
    while (tokens.start < tokens.end && !is_active(tokens.start->symbol))
        tokens.start++;
    while (tokens.start < tokens.end && !is_active(tokens.end[-1].symbol))
        tokens.end--;
    return tokens;
}

static void check_active_part(const Source *source, Tokens active)
{
    if (count(active, SYMBOL_DECIMAL_SEPARATOR) > 1)
        refuse(source, "more than one decimal separator");
    if (count(active, SYMBOL_EXPONENT_SEPARATOR) > 1)
        refuse(source, "more than one exponent separator");
    for (const Token *token = active.start; token < active.end; token++)
        if (!is_active(token->symbol) && token->symbol != SYMBOL_EXPONENT_SEPARATOR)
            refuse(source, "other text between its digits and separators");
}

static int read_shift(const Source *source, Tokens tokens)
{
    size_t percents = count(tokens, SYMBOL_PERCENT);
    size_t per_milles = count(tokens, SYMBOL_PER_MILLE);
    if (percents + per_milles > 1)
        refuse(source, "more than one percent or per-mille sign");
    return percents > 0 ? 2 : per_milles > 0 ? 3 : 0;
}

/* Reads one side of the decimal separator, outward from it; the rules are mirror images. */
static Grouping read_side(const Source *source, Tokens side, bool is_whole)
{
    size_t size = (size_t)(side.end - side.start);
    Grouping grouping = grouping_start(size);
    bool past_optional = false;
    for (size_t i = 0; i < size; i++) {
        Symbol symbol = side.start[is_whole ? size - 1 - i : i].symbol;
        if (symbol == SYMBOL_ZERO_DIGIT && past_optional)
            refuse(source, is_whole ? "an optional digit after a mandatory one in its integer part"
                                    : "a mandatory digit after an optional one in its fraction");
        past_optional |= symbol == SYMBOL_DIGIT;
        if (is_digit_sign(symbol))
            grouping_add_digit(&grouping);
        else if (i == 0)
            refuse(source, "a grouping separator next to the decimal separator, or at the end "
                           "of its integer part");
        else if (grouping.separators[grouping.digit_count] != NO_SEPARATOR)
            refuse(source, "two grouping separators in a row");
        else
            grouping_add_separator(&grouping,
                                   first_char(source->format->symbols[SYMBOL_GROUPING_SEPARATOR]));
    }
    return grouping;
}

static size_t read_exponent(const Source *source, Tokens exponent, int shift)
{
    size_t digits = count(exponent, SYMBOL_ZERO_DIGIT);
    if (exponent.start + digits != exponent.end)
        refuse(source, "something other than mandatory digits in its exponent");
    if (digits > 0 && shift != 0)
        refuse(source, "both an exponent and a percent or per-mille sign");
    return digits;
}

/* These make sure that some digit is always shown. */
static void adjust_sizes(SubPicture *sub)
{
    bool has_exponent = sub->least_exponent > 0;
    if (sub->least_whole == 0 && sub->most_fraction == 0) {
        if (has_exponent)
            sub->least_fraction = sub->most_fraction = 1;
        else
            sub->least_whole = 1;
    }
    if (has_exponent && sub->least_whole == 0 && sub->whole.digit_count > 0)
        sub->least_whole = 1;
    if (sub->least_whole == 0 && sub->least_fraction == 0)
        sub->least_fraction = 1;
}

static SubPicture analyse(const Source *source, Tokens tokens)
{
    Tokens whole = active_part(tokens);
    SubPicture sub = {.prefix = text_between(tokens.start->start, whole.start->start),
                      .suffix = text_between(whole.end->start, tokens.end->start),
                      .shift = read_shift(source, tokens)};
    check_active_part(source, whole);
    Tokens exponent = split(&whole, SYMBOL_EXPONENT_SEPARATOR);
    if (count(whole, SYMBOL_DIGIT) + count(whole, SYMBOL_ZERO_DIGIT) == 0)
        refuse(source, "no digit to show the number with");
    sub.least_exponent = read_exponent(source, exponent, sub.shift);
    Tokens fraction = split(&whole, SYMBOL_DECIMAL_SEPARATOR);
    sub.whole = read_side(source, whole, true);
    sub.fraction = read_side(source, fraction, false);
    grouping_repeat_if_regular(&sub.whole);
    sub.least_whole = sub.scaling = count(whole, SYMBOL_ZERO_DIGIT);
    sub.least_fraction = count(fraction, SYMBOL_ZERO_DIGIT);
    sub.most_fraction = sub.fraction.digit_count;
    adjust_sizes(&sub);
    return sub;
}

const NumberPicture *number_picture_parse(Text picture, const DecimalFormat *format)
{
    check_format(format);
    Source source = {picture, format};
    Tokens positive = tokenize(&source);
    size_t separators = count(positive, SYMBOL_PATTERN_SEPARATOR);
    if (separators > 1)
        refuse(&source, "more than one pattern separator");
    Tokens negative = split(&positive, SYMBOL_PATTERN_SEPARATOR);

    NumberPicture *parsed = ARENA_NEW(NumberPicture);
    parsed->format = *format;
    parsed->zero = first_char(format->symbols[SYMBOL_ZERO_DIGIT]);
    parsed->positive = analyse(&source, positive);
    parsed->negative = separators > 0 ? analyse(&source, negative) : parsed->positive;
    if (separators == 0)
        parsed->negative.prefix =
            text_join(format->symbols[SYMBOL_MINUS_SIGN], parsed->positive.prefix, TEXT(""));
    return parsed;
}
