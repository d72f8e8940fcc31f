/* Formatting a number by an analysed picture: section 4.7.5. */
#include "number/number_picture.h"
#include "number/numeral.h"

/* The exponent that leaves the mantissa with as many whole digits as the picture asks for. */
static int64_t exponent_for(const SubPicture *sub, Decimal number)
{
    if (sub->least_exponent == 0 || decimal_sign(number) == 0)
        return 0;
    return (int64_t)decimal_digits(number, 10).size + number.exponent - (int64_t)sub->scaling;
}

static void write_mantissa(Buffer *out, const NumberPicture *picture, const SubPicture *sub,
                           Decimal mantissa)
{
    Buffer plain = {0};
    decimal_write(&plain, decimal_round(mantissa, (int64_t)sub->most_fraction, ROUND_HALF_EVEN));
    Text fraction = buffer_text(&plain);
    text_skip(&fraction, "0");
    Text whole = text_take_digits(&fraction);
    text_skip(&fraction, ".");
    while (text_cut_suffix(&fraction, "0")) {
    }
    grouping_write_whole(out, &sub->whole, whole, sub->least_whole, picture->zero);
    if (fraction.size + sub->least_fraction > 0)
        buffer_add(out, picture->format.symbols[SYMBOL_DECIMAL_SEPARATOR]);
    grouping_write_fraction(out, &sub->fraction, fraction, sub->least_fraction, picture->zero);
}

static void write_exponent(Buffer *out, const NumberPicture *picture, const SubPicture *sub,
                           int64_t exponent)
{
    const Grouping ungrouped = {0};
    buffer_add(out, picture->format.symbols[SYMBOL_EXPONENT_SEPARATOR]);
    if (exponent < 0)
        buffer_add(out, picture->format.symbols[SYMBOL_MINUS_SIGN]);
    grouping_write_whole(out, &ungrouped, decimal_digits(decimal_of(exponent), 10),
                         sub->least_exponent, picture->zero);
}

Text number_picture_format(const NumberPicture *picture, Decimal number, bool is_negative)
{
    const SubPicture *sub = is_negative ? &picture->negative : &picture->positive;
    Decimal adjusted = decimal_shift(decimal_abs(number), sub->shift);
    int64_t exponent = exponent_for(sub, adjusted);
    Buffer out = {0};
    buffer_add(&out, sub->prefix);
    write_mantissa(&out, picture, sub, decimal_shift(adjusted, -exponent));
    if (sub->least_exponent > 0)
        write_exponent(&out, picture, sub, exponent);
    buffer_add(&out, sub->suffix);
    return buffer_text(&out);
}
