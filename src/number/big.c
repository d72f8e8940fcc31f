#include "number/big.h"

#include <stdlib.h>

#include "base/report.h"

typedef struct Limbs {
    mp_size_t size; /* negative for a negative number, as in GMP */
    mp_limb_t limbs[];
} Limbs;

/* GMP would abort, and cannot be unwound through, so this is the one failure that exits in place.
 */
static void *gmp_reallocate(void *block, size_t old_size, size_t new_size)
{
    (void)old_size;
    void *resized = realloc(block, new_size);
    if (!resized) {
        report("out of memory");
        exit(STATUS_EVALUATION);
    }
    return resized;
}

static void *gmp_allocate(size_t size)
{
    return gmp_reallocate(NULL, 0, size);
}

mpz_ptr big_scratch(Scratch which)
{
    static mpz_t pool[BIG_COUNT];
    static bool ready;
    if (!ready) {
        mp_set_memory_functions(gmp_allocate, gmp_reallocate, NULL);
        for (size_t i = 0; i < BIG_COUNT; i++)
            mpz_init(pool[i]);
        ready = true;
    }
    return pool[which];
}

mpz_ptr big_load(Scratch which, Decimal a)
{
    mpz_ptr number = big_scratch(which);
    mpz_t view;
    if (a.is_big)
        mpz_set(number, mpz_roinit_n(view, a.big->limbs, a.big->size));
    else
        mpz_set_si(number, a.small);
    return number;
}

mpz_srcptr big_power_of_ten(int64_t exponent)
{
    mpz_ptr power = big_scratch(BIG_POWER);
    mpz_ui_pow_ui(power, 10, (unsigned long)exponent);
    return power;
}

void big_scale(mpz_ptr number, int64_t places)
{
    if (places > 0 && mpz_sgn(number) != 0)
        mpz_mul(number, number, big_power_of_ten(places));
}

/* GMP's count is exact or one too many. */
static int64_t digit_estimate(mpz_srcptr number)
{
    return (int64_t)mpz_sizeinbase(number, 10);
}

int64_t big_digit_count(mpz_srcptr number)
{
    int64_t estimate = digit_estimate(number);
    return estimate - (estimate > 1 && mpz_cmpabs(number, big_power_of_ten(estimate - 1)) < 0);
}

Text big_limb_bytes(mpz_srcptr number)
{
    return (Text){(const char *)mpz_limbs_read(number), mpz_size(number) * sizeof(mp_limb_t)};
}

noreturn void fail_too_many_digits(void)
{
    fail_limit(STATUS_EVALUATION, NOT_FOUND,
               "a number would need more than the limit of 1,000,000 digits");
}

static bool fits_limit(mpz_srcptr coefficient, int64_t exponent)
{
    int64_t room = MAX_DIGITS - (exponent > 0 ? exponent : 0);
    int64_t estimate = digit_estimate(coefficient);
    if (exponent <= -MAX_DIGITS || estimate > room + 1)
        return false;
    return estimate <= room || big_digit_count(coefficient) <= room;
}

Decimal big_store(mpz_srcptr coefficient, int64_t exponent)
{
    if (mpz_sgn(coefficient) == 0 && exponent >= MAX_DIGITS)
        exponent = 0; /* written "0" whatever the exponent */
    if (!fits_limit(coefficient, exponent))
        fail_too_many_digits();
    Decimal result = {.exponent = (int32_t)exponent};
    if (mpz_cmpabs_ui(coefficient, INT64_MAX) <= 0) {
        result.small = mpz_get_si(coefficient);
        return result;
    }
    Text bytes = big_limb_bytes(coefficient);
    Limbs *big = arena_alloc(sizeof(Limbs) + bytes.size);
    big->size = mpz_sgn(coefficient) * (mp_size_t)mpz_size(coefficient);
    memcpy(big->limbs, bytes.data, bytes.size);
    result.big = big;
    result.is_big = true;
    return result;
}

Decimal decimal_make_checked(int64_t coefficient, int64_t exponent)
{
    mpz_ptr number = big_scratch(BIG_A);
    mpz_set_si(number, coefficient);
    return big_store(number, exponent);
}

int decimal_sign(Decimal a)
{
    int64_t carrier = a.is_big ? a.big->size : a.small;
    return (carrier > 0) - (carrier < 0);
}

size_t decimal_footprint(Decimal a)
{
    return a.is_big ? arena_footprint(sizeof(Limbs) + (size_t)labs(a.big->size) * sizeof(mp_limb_t))
                    : 0;
}

Decimal decimal_copy(Decimal a)
{
    return a.is_big ? big_store(big_load(BIG_A, a), a.exponent) : a;
}
