/* The scanner's faults. Each looks at what stands at p and names the likely cause. */
#pragma once

#include "json/scan.h"

noreturn void refuse_token(Scanner *s, const char *p, const char *expected);
noreturn void refuse_trailing_comma(Scanner *s, const char *closer);
noreturn void refuse_leading_zero(Scanner *s, const char *p);
noreturn void refuse_in_string(Scanner *s, const char *p);
noreturn void refuse_escape(Scanner *s, const char *p);
noreturn void refuse_encoding(Scanner *s, const char *p);

/* Returns if the input does not start like a compressed file. */
void refuse_if_compressed(Scanner *s, const char *p);
