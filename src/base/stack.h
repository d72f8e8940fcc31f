/* Every recursive function calls stack_check(), which turns a stack overflow into a failure.
 * Counting levels is not enough: rules, expressions and values each nest, and the depths multiply.
 */
#pragma once

#include <stdint.h>

extern uintptr_t stack_floor;

void stack_lower_floor(void);

static inline void stack_check(void)
{
    if ((uintptr_t)__builtin_frame_address(0) < stack_floor)
        stack_lower_floor();
}
