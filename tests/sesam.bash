# Small Sesam projects, made in the test's own folder under node/.

setup() {
    cd "$BATS_TEST_TMPDIR" || return
    mkdir -p node/pipes node/expected
    echo '{"stage":"test"}' >node/test-env.json
}

# pipe NAME SOURCE [MEMBER]...: each member is a key and its value, as in JSON.
pipe() {
    local IFS=,
    echo "{\"_id\":\"$1\",\"type\":\"pipe\",\"source\":${*:2}}" >"node/pipes/$1.conf.json"
}

# embedded NAME ENTITIES [MEMBER]...
embedded() {
    pipe "$1" "{\"type\":\"embedded\",\"entities\":[$2]}" "${@:3}"
}

# reader NAME DATASET [MEMBER]...
reader() {
    pipe "$1" "{\"type\":\"dataset\",\"dataset\":\"$2\"}" "${@:3}"
}

# endpoint NAME DATASET [MEMBER]...
endpoint() {
    reader "$1" "$2" '"sink":{"type":"http_endpoint"}' "${@:3}"
}

# rule TRANSFORMS: the member for a default rule.
rule() {
    echo "\"transform\":{\"type\":\"dtl\",\"rules\":{\"default\":[$1]}}"
}

# spec NAME SPEC [EXPECTED]
spec() {
    echo "$2" >"node/expected/$1.test.json"
    [ $# -lt 3 ] || echo "$3" >"node/expected/$1.json"
}

with_namespaces() {
    echo '{"_id":"node","type":"metadata","namespaced_identifiers":true}' >node/node-metadata.conf.json
}

project() {
    dtlcast --project node "$@"
}

# gives PIPE ENTITY...: its output, less a false _deleted and the node's counters.
gives() {
    project "$1" >output || return
    prints "$(lines "${@:2}")" dtlcast --transit '[["copy","*",["list","_hash","_previous","_ts","_updated"]],
        ["if",["not","_S._deleted"],["remove","_deleted"]]]' output
}
