/* The shortest decimal for a float, by Raffaello Giulietti's Schubfach method.
 *
 * The reals that read back as the float form an interval around it. Scale the interval by a power
 * of ten so that its width is at least 1 and less than 10. It then holds at most one multiple of
 * ten, which if present is the shortest answer; otherwise it holds one or both of the integers next
 * to the float. The cost is three multiplications by a 128-bit power of ten. */
#include <math.h>
#include <stdlib.h>

#include "base/hash.h"
#include "number/big.h"
#include "number/float.h"

enum { LOWEST_POWER = -292, HIGHEST_POWER = 324 };

typedef struct {
    uint64_t high;
    uint64_t low;
    int log2; /* rounded down */
} Power;

/* The leading 128 bits of 10^exponent, rounded up. */
static Power compute_power(int exponent)
{
    mpz_srcptr power = big_power_of_ten(abs(exponent));
    mpz_ptr bits = big_scratch(BIG_A);
    size_t size = mpz_sizeinbase(power, 2);
    if (exponent >= 0) {
        mpz_mul_2exp(bits, power, 128);
        mpz_cdiv_q_2exp(bits, bits, size);
    } else {
        mpz_ui_pow_ui(bits, 2, size + 127);
        mpz_cdiv_q(bits, bits, power);
    }
    int log2 = exponent >= 0 ? (int)size - 1 : -(int)size;
    return (Power){mpz_getlimbn(bits, 1), mpz_getlimbn(bits, 0), log2};
}

/* Filled on demand: a run meets few exponents, and the source needs no table of constants. */
static const Power *power_of_ten(int exponent)
{
    static Power powers[HIGHEST_POWER - LOWEST_POWER + 1];
    Power *power = &powers[exponent - LOWEST_POWER];
    if (power->high == 0)
        *power = compute_power(exponent);
    return power;
}

/* quarters * 2^twos * power, cut to an integer that is made odd if anything was cut off. That is
 * enough to compare it rightly with an even number. */
static int64_t scale(int64_t quarters, int twos, const Power *power)
{
    uint64_t factor = (uint64_t)quarters << (twos + power->log2 + 1);
    Uint128 product = (Uint128)factor * power->high + ((Uint128)factor * power->low >> 64);
    return (int64_t)(product >> 64) | ((product & UINT64_MAX) > 1);
}

/* All three arguments are in quarters, and both ends belong to the interval. */
static int64_t pick_integer(int64_t lowest, int64_t value, int64_t highest)
{
    int64_t below = value / 4;
    int64_t ten_below = below - below % 10;
    if (below >= 10 && lowest <= 4 * ten_below)
        return ten_below;
    if (below >= 10 && 4 * (ten_below + 10) <= highest)
        return ten_below + 10;
    if (4 * below < lowest)
        return below + 1;
    if (4 * (below + 1) > highest)
        return below;
    return below + (value % 4 > 2 || (value % 4 == 2 && below % 2 != 0));
}

Decimal float_shortest(double real)
{
    const int64_t hidden_bit = INT64_C(1) << 52;
    if (real == 0)
        return decimal_of(0);
    int64_t bits;
    double magnitude = fabs(real);
    memcpy(&bits, &magnitude, sizeof bits);
    int biased = (int)(bits >> 52);
    int64_t significand = bits % hidden_bit + (biased > 0 ? hidden_bit : 0);
    int twos = (biased > 0 ? biased : 1) - 1075;

    /* Below a power of two the floats lie twice as close, which narrows the interval to 3/4. */
    bool is_lopsided = significand == hidden_bit && biased > 1;
    int tens = (int)floor(twos * log10(2) + (is_lopsided ? log10(0.75) : 0));
    const Power *power = power_of_ten(-tens);

    /* A tie reads back as the even float, so an odd one does not own the ends. */
    int64_t open = significand % 2;
    int64_t digits = pick_integer(scale(4 * significand - 2 + is_lopsided, twos, power) + open,
                                  scale(4 * significand, twos, power),
                                  scale(4 * significand + 2, twos, power) - open);
    for (; digits % 10000 == 0; digits /= 10000)
        tens += 4;
    for (; digits % 10 == 0; digits /= 10)
        tens++;
    return (Decimal){.small = real < 0 ? -digits : digits, .exponent = tens};
}
