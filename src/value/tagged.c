#include "value/tagged.h"

#include "base/base64.h"
#include "number/numeral.h"

enum { UUID_SIZE = 36 };

Text uuid_canonical(Text text)
{
    Buffer out = {0};
    for (size_t i = 0; i < text.size && out.size <= UUID_SIZE; i++) {
        if (text.data[i] == '-')
            continue;
        if (digit_value(text.data[i]) >= 16)
            return TEXT("");
        if (out.size == 8 || out.size == 13 || out.size == 18 || out.size == 23)
            buffer_add_byte(&out, '-');
        buffer_add_byte(&out, to_lower(text.data[i]));
    }
    return out.size == UUID_SIZE ? buffer_text(&out) : TEXT("");
}

static bool is_uuid(Text text)
{
    return text.size == UUID_SIZE && text_equal_nocase(text, arena_copy(uuid_canonical(text)).data);
}

static bool read_time(Text payload, Value *time)
{
    Instant instant;
    IsoForm form = instant_read(payload, &instant);
    *time = value_spelled(form == ISO_DATE ? TYPE_DATE : TYPE_DATETIME, payload);
    return form == ISO_DATE || form == ISO_UTC;
}

static bool read_payload(char letter, Text payload, Value *value)
{
    Numeral numeral;
    Text bytes = TEXT("");
    bool is_valid = true;
    switch (letter) {
    case 'r':
    case ':':
        *value = value_spelled(letter == 'r' ? TYPE_URI : TYPE_NI, payload);
        return true;
    case 'u':
        *value = value_spelled(TYPE_UUID, payload);
        return is_uuid(payload);
    case 't':
        return read_time(payload, value);
    case 'f':
        *value = value_spelled(TYPE_DECIMAL, payload);
        value->form = FORM_TAGGED;
        return numeral_read(payload, &numeral);
    case 'b':
        is_valid = base64_read(payload, &bytes);
        *value = value_spelled(TYPE_BYTES, bytes);
        return is_valid;
    default:
        return false;
    }
}

Value tagged_read(Text text)
{
    Value value;
    if (text.size >= 2 && text.data[0] == '~' &&
        read_payload(text.data[1], text_from(text, 2), &value))
        return value;
    return value_string(text);
}

char tagged_letter(Type type)
{
    static const char letters[] = {
        [TYPE_DECIMAL] = 'f', [TYPE_DATE] = 't', [TYPE_DATETIME] = 't', [TYPE_UUID] = 'u',
        [TYPE_NI] = ':',      [TYPE_URI] = 'r',  [TYPE_BYTES] = 'b',    [TYPE_CARRIED] = 0,
    };
    return letters[type];
}

Text tagged_payload(Value value)
{
    Buffer out = {0};
    if (value.type == TYPE_BYTES)
        base64_write(&out, value_text(value));
    else if (value_has_text(value))
        return value_text(value);
    else
        instant_write(&out, value_instant(value));
    return buffer_text(&out);
}

Text tagged_text(Value value)
{
    const char tag[] = {'~', tagged_letter(value.type)};
    return text_join((Text){tag, sizeof tag}, tagged_payload(value), TEXT(""));
}

Value value_datetime(Instant instant)
{
    return (Value){.type = TYPE_DATETIME, .seconds = instant.seconds, .nanos = instant.nanos};
}

Instant value_instant(Value time)
{
    Instant instant = {time.seconds, time.nanos};
    if (value_has_text(time))
        instant_read(value_text(time), &instant);
    return instant;
}
