#!/usr/bin/env bats
# Where -k goes on after bad JSON, and what it says of the lines in between.
load common

# goes_on RESULTS MESSAGE_COUNT OPTION... < INPUT
goes_on() {
    local status=0
    dtlcast -k "${@:3}" >results 2>messages || status=$?
    cat messages
    [ "$status" -eq 4 ] && [ "$(paste -sd ' ' results)" = "$1" ] && [ "$(wc -l <messages)" -eq "$2" ]
}

@test "-k loses no good record that is indented" {
    goes_on '1 3 4' 1 _S.a < <(lines '  {"a":1}' '  {"a":x}' '  {"a":3}' '{"a":4}')
    goes_on 2 1 _S.a < <(lines $'\t{' $'\t\t"a": x,' $'\t\t"b": {}' $'\t}' '' $'\t{"a":2}')
    goes_on '2 3' 1 _S.a < <(printf '  {"a":\r\n  {"a":2}\r\n  {"a":3}\r\n')
}

@test "-k with --each loses only the bad element of an indented array" {
    dtlcast -p _S. <<<'[{"a":1,"b":[1]},{"a":2,"b":[{"a":0}]},{"a":3}]' >array
    goes_on '1 3' 1 --each _S.a < <(sed 's/"a": 2/"a": x/' array)
    goes_on '1 2' 1 --each _S.a < <(sed 's/"a": 3/"a": "3/' array)
    goes_on '1 2 3' 2 --each _S.a < <(sed 's/^  },/  }/' array)
    goes_on '[1] [3] 4' 1 --each _S. < <(lines '[' '  [1],' '  [' '    x' '  ],' '  [3]' ']' '[4]')
    goes_on '1 3' 1 --each _S.a < <(lines '[' '  {' '    "a": 1' '  }, {' '    "a": x' '  }, {' '    "a": 3' '  }' ']')
}

@test "-k says how many lines it passed whenever they hold more than the bad record" {
    goes_on 3 2 _S.a < <(lines '{"a":x} {"a":2}' '{"a":3}')
    grep -q 'skipped 1 line up' messages
    goes_on 4 2 _S.a < <(lines '{"a":x}' '  {"a":2}' '' '  {"a":3}' '{"a":4}')
    grep -q ':5: warning: skipped 3 lines' messages
    goes_on 4 2 _S.a < <(lines '{"a":' '  {"a":2}' '  {"a":3}' '{"a":4}')
}

@test "-k does not scan the same lines again for each of many that open an array" {
    run -4 --separate-stderr dtlcast -k _S.a < <(yes '[' | head -n 800500 && echo '{"a":1}')
    [ "$output" = 1 ]
    # shellcheck disable=SC2154 # run sets it
    [ "${#stderr_lines[@]}" -lt 2000 ]
}
