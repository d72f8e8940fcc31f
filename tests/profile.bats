#!/usr/bin/env bats
# --profile, and the command that it suggests.
# shellcheck disable=SC2016 # the dollars are data
load common

# summary JSON...: the cast, failures, min and max for a path that holds these values.
summary() {
    lines "$@" | dtlcast --profile | dtlcast -x '["list","_S.cast","_S.failures","_S.min","_S.max"]'
}

@test "each path is described once, in the order first seen, with lists looked through" {
    prints "$(lines '{"path":"l.q","types":{"integer":1,"string":1,"null":1},"cast":"integer","failures":0,"min":-2,"max":10,"notes":[]}' \
        "{\"path\":\"'a.b'\",\"types\":{\"decimal\":1,\"boolean\":1},\"cast\":null,\"failures\":0,\"min\":1E2,\"max\":1E2,\"notes\":[]}")" \
        dtlcast --profile <<<'[{"e":[],"l":[{"q":[10,null]}],"a.b":1E2}] {"a.b":true,"l":{"q":" -\u0032"}}'
    prints "$(lines path .)" cut -d, -f1 < <(dtlcast --profile --at data -o csv <<<'{"n":1,"data":[1,"a"]}')
}

@test "the cast is the first that takes the most strings, if that is half of them" {
    prints '["integer",3,1,2]' summary '"1"' '"+2"' '""' '"n/a"' '"0x10"'
    prints '[null,0,null,null]' summary '"1"' '"a"' '"b"'
    prints '["decimal",0,0.5,2]' summary '"2"' '".5"'
    prints '["decimal",0,1,2.5]' summary '"1"' 2.5
    prints '[null,0,7,7]' summary '"1"' '"007"' 7
    prints '["boolean",1,null,null]' summary '"TRUE"' '"false"' '"1"'
    prints '["datetime",0,null,null]' summary '"2024-03-01"' '"2024-03-01T12:00:00+01:00"'
    prints '[null,0,null,null]' summary '""'
}

@test "min and max are exact" {
    prints '[null,0,9007199254740992.5,9007199254740993]' summary 9007199254740993 9007199254740992.5 9007199254740992.75
    prints '[null,0,-2e9999999,0.001e10000003]' summary 1e9999999 0.001e10000003 -0.0 -2e9999999 -1e9999999
}

@test "the notes name a failing value and its line, leading zeros, a repeated key and long numbers" {
    lines '{"a":"1","z":"0150","o":{"k":1}}' '{"a":"n/a","o":{"k":1},"o":{},"id":12345678901234567891}' >records
    prints "$(lines '["the first value that fails is \"n/a\", on line 2"]' \
        '["leading zeros, as in \"0150\", would be lost in a number"]' \
        '["the key \"o\" is repeated in one object, on line 2"]' \
        '["a double would change numbers such as 12345678901234567891"]')" dtlcast _S.notes < <(dtlcast --profile records)
}

@test "past 10,000 paths the rest are left out, and memory stays small" {
    skip_if_sanitized
    { printf '{' && seq -f '"key%.0f":{"n":"1"},' 300000 && printf '"key1":{"n":"2"}}'; } >wide
    within_kb 30000 dtlcast --profile wide >profile 2>message
    [ "$(wc -l <profile)" -eq 10000 ]
    grep -q 'rest are left out' message
    prints 2 dtlcast _S.max < <(head -n 1 profile)
}

@test "at a terminal it is a table within 80 columns" {
    command -v script || skip "needs script(1)"
    key=$(repeat 日本 30)
    lines "{\"n\":1,\"$key\":\"x\",\"big\":$(repeat 9 70)}" '{"n":10,"big":1}' >records
    run at_terminal 'NO_COLOR=1 dtlcast --profile records' </dev/null
    [[ ${lines[1]} == 'n '*' 2 integer '*' 1 '*' 10  █        █' ]]
    [ "$(LC_ALL=C.UTF-8 wc -L <<<"$output")" -le 80 ]
}

suggested() {
    dtlcast --profile -o table "$@" | tail -n 1
}

@test "the suggested command runs as printed in any shell, whatever the keys hold" {
    cat >'-odd $name' <<'END'
{"a b":"1","it's":"2","'q'":"3","x.y":{"[0]":"4","a,b":"5"},"*":"6","":"7","_S":{"n":"8"},"$(touch ran)`touch ran`":"9"}
{"-n":"1.5","new\nline":"true","\u001b[2J":"1","back\\slash\n":"2"," pad ":"3","!!":"4","%s":"5","\"":"6","ø":"7","**":"8"}
{"a b":"it's $HOME","-n":"","%s":"-"}
END
    command=$(suggested -- '-odd $name')
    [[ $command != *$'\e'* ]]
    for shell in sh bash; do
        "$shell" -c "$command" >cast
        prints 0 dtlcast -s '["sum","_S.types.string"]' < <(dtlcast --profile cast)
    done
    [ ! -e ran ]
}

@test "a cast that could not succeed is left out of the command, with the reason" {
    { seq -f '{"ok":"%.0f","free":"1","flag":"true","mixed":"1","\u0000":"1"}' 20 && seq -f '{"free":"x%.0f"}' 9 &&
        echo '{"flag":"1","mixed":{"n":true}}'; } >records
    prints 'dtlcast -t integer ok records' suggested records
    prints 4 grep -c 'left out of the command' < <(dtlcast --profile -o table records)
    prints 'dtlcast -t decimal data.p --nan-as-null' suggested --at data --nan-as-null <<<'{"data":[{"p":"1.5","v":NaN}]}'
}
