#!/usr/bin/env bats
# Being safe in a pipeline and in CI: errors, -k, -e, --strict, and the ends of the pipe.

load common

@test "a run stops at the first bad record, with its place, after all earlier results" {
    lines '{"a":1}' '{"a":oops}' '{"a":3}' >records
    expect 4 1 'dtlcast: records:2:6: ' dtlcast _S.a records
}

@test "a result that fails while it is written leaves nothing of itself" {
    expect 5 '["first",1]' digits dtlcast '["list","first","_S."]' <<<'1 "~f1e9999999"'
}

@test "-k loses no good line, and exits with the first error's status" {
    lines '{"a":"1"}' '{"a":"x"}' '{"a":' '{"a":"4"}' '{"a":"5' '{"a":"6"}' >records
    expect 5 "$(lines 1 4 6)" 'records:5:8' dtlcast -k --strict '["integer","_S.a"]' records
    expect 4 11 'records:5:1' dtlcast -k -s '["sum",["integer","_S.a"]]' records
    expect 2 "$(lines 7 7)" 'absent: No such file' dtlcast -k _S. <(echo 7) absent <(echo 7)
}

@test "-k passes over the rest of a bad pretty-printed record, with one message" {
    run -4 dtlcast -k _S.a < <(lines '{' '  "a": oops,' '  "b": 1' '}' '{' '  "a": 2' '}')
    [ "${#lines[@]}" -eq 2 ]
    [ "${lines[1]}" = 2 ]
}

@test "-k with --each goes on inside an array, or says that it could not" {
    expect 5 "$(lines 1 3)" '<stdin>:1:6:' dtlcast -k --each --strict '["integer","_."]' <<<'["1","x","3"]'
    expect 4 "$(lines 1 3 4 5)" '<stdin>:3:1:' dtlcast -k --each _S. < <(lines '[' 1, x, 3 4 ']' 5)
    expect 4 "$(lines 1 3 5)" '<stdin>:3:2:' dtlcast -k --each _S. < <(lines '[' ' 1,' ' x,' ' 3' ']' 5)
    expect 4 "$(lines 1 5)" 'further elements of that array were skipped, up to here (1 line)' \
        dtlcast -k --each _S. < <(lines '[1, x, 3]' 5)
}

@test "-k with --each goes on after an array that ends badly" {
    expect 4 "$(lines 1 2 3)" 'trailing comma' dtlcast -k --each _S. < <(lines '[' 1, ']' '[2,3]')
    run -4 dtlcast -k --each _S. < <(lines '[1,2' '[3,4]' '[5]')
    [ "${#lines[@]}" -eq 6 ]
    [ "${lines[*]:3}" = '3 4 5' ]
}

@test "-k gives no result for a list that outgrew the memory cap" {
    run -5 dtlcast -k -s --max-memory 1M '["sum",["sorted","_S."]]' < <(seq 200000)
    [ "${#lines[@]}" -eq 1 ]
    [[ $output == *memory* ]]
}

@test "--strict names the value and its line, also under -s" {
    lines '{"price":"1.50"}' '{"price":"n/a"}' '{"price":"2"}' >records
    expect 5 1.50 'records:2:1: decimal: "n/a"' dtlcast --strict '["decimal","_S.price"]' records
    expect 5 '' 'records:2:1: decimal: "n/a"' dtlcast --strict -s '["sum",["decimal","_S.price"]]' records
    expect 5 '' 'records:2:1: decimal: "n/a"' dtlcast --strict -s '["map",["decimal","_.price"],"_S."]' records
    expect 5 '' 'records:2:1: decimal: "N/A"' dtlcast --strict -s '["map",["decimal",["upper","_.price"]],"_S."]' records
    expect 5 '' '<stdin>:2:1: integer: true' dtlcast --strict -s '["integer","_S.a"]' < <(lines '{"a":1}' '{"a":true}')
}

@test "-e looks at every result, and fails on empty input" {
    prints "$(lines 0 '""')" dtlcast -e _S. <<<'0 ""'
    for falsehood in false null '[]'; do
        expect 1 "$(lines "$falsehood" true)" '' dtlcast -e _S. <<<"$falsehood true"
    done
    expect 1 '' '' dtlcast -e _S. </dev/null
    expect 1 '' '' dtlcast -e '[["filter"]]' <<<'{}'
    expect 4 false expected dtlcast -e _S. <<<'false oops'
}

@test "a result appears while the input is still open" {
    mkfifo in out
    dtlcast --each '["integer","_."]' <in >out 3>&- &
    exec 7>in 8<out
    printf '1\n' >&7
    read -r -t 60 first <&8
    printf '["2",' >&7
    read -r -t 60 second <&8
    printf '3]' >&7
    exec 7>&-
    read -r -t 60 third <&8
    wait $!
    [ "$first $second $third" = '1 2 3' ]
}

@test "a full disk is status 2 with a message" {
    to_full_disk() { "$@" >/dev/full; }
    to_file() { "$@" >file; }
    expect 2 '' 'No space left' to_full_disk dtlcast 1
    expect 2 '' 'No space left' to_full_disk dtlcast --help
    expect 2 '' 'No space left' to_full_disk timeout 60 dtlcast -k _S. < <(yes 1)
    expect 2 '' 'File too large' to_file limited -f 1 dtlcast '["range",0,10000]'
}

first_line() {
    timeout 60 dtlcast _S. | head -n 1
    echo "${PIPESTATUS[0]}"
}

@test "a closed pipe is a silent stop, even if SIGPIPE is ignored" {
    prints "$(lines 1 141)" first_line < <(yes 1)
    trap '' PIPE
    prints "$(lines 1 141)" first_line < <(yes 1 2>/dev/null)
}

@test "a closed pipe ends a run whose input has gone quiet" {
    mkfifo in
    exec 7<>in
    echo 1 >&7
    prints "$(lines 1 141)" first_line <in
}

@test "a run split by GNU parallel gives the output of a single run" {
    rule='[["copy","*"],["add","price",["decimal","_S.price"]]]'
    "$BUILD/tests/bench/orders" 3000 >orders
    dtlcast "$rule" orders >single
    [ "$(wc -l <single)" -eq 3000 ]
    parallel --pipepart -a orders --block 100k -k -q dtlcast "$rule" | cmp - single
    parallel --pipe --sshlogin : --block 100k -k -q dtlcast "$rule" <orders | cmp - single
}

@test "--check --pipe lints a config without its datasets, and points at a fault" {
    cp -r "$ROOT"/tests/data/* .
    prints '' dtlcast --check --pipe -f totals.conf.json --env test-env.json
    expect 3 '' "totals.conf.json:6:26: \$ENV(currency) is not set" dtlcast --check --pipe -f totals.conf.json
    sed 's/"o.account"/"account"/' totals.conf.json >unjoined.json
    expect 3 '' 'unjoined.json:9:19: the alias "o" is not joined' dtlcast --check --pipe -f unjoined.json --env test-env.json
}

@test "a fault in a dataset or an env file is reported at its own place" {
    lines '{"_id":"a"}' '{"_id":}' >broken
    expect 4 '' 'broken:2:8:' dtlcast --dataset d=broken '["lookup-entity","d","a"]'
    expect 4 '' 'must be an object' dtlcast --dataset d=<(echo '[1]') '["lookup-entity","d","a"]'
    expect 2 '' 'absent: No such file' dtlcast --dataset d=absent '["lookup-entity","d","a"]'
    expect 4 '' 'broken:2:1:' dtlcast --env broken 1
}
