/* One order over all values, with the equality and the hash that follow from it. Numbers compare by
 * value whatever their type, as do dates and datetimes; other mixed types go by DTL's ranking. */
#pragma once

#include "value/list.h"

Type value_rank(Value value); /* the same for types that compare by value */
int value_compare(Value a, Value b);
bool value_equal(Value a, Value b);
bool list_has(List list, Value value);
uint64_t value_hash(Value value);

/* The positions of the keys in sorted order. Equal keys stay in their order, either way. */
const size_t *sort_order(List keys, bool descending);
