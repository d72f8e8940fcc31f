#!/usr/bin/env bats
# What users stored with a release opens whole. dtlcast 0.1.0 wrote saved/format-1.output.json from
# the two files beside it, and none of the three may change.
load common

SAVED=$ROOT/tests/saved/format-1

@test "an expression file of format 1 gives the output that 0.1.0 saved" {
    prints "$(<"$SAVED.output.json")" dtlcast --transit -f "$SAVED.expression.json" "$SAVED.input.json"
}

@test "saved output of format 1 is read back byte for byte" {
    prints "$(<"$SAVED.output.json")" dtlcast --transit _S. "$SAVED.output.json"
    prints "$(<"$SAVED.output.json")" dtlcast --transit '["dict",["items","_S."]]' "$SAVED.output.json"
}

@test "each tagged value in saved output comes back with its type" {
    prints true dtlcast '["and",["is-uri","_S.uri"],["is-ni","_S.ni"],["is-datetime","_S.datetime"],
        ["is-uuid","_S.uuid"],["is-bytes","_S.bytes"],["all",["is-decimal","_."],"_S.decimals"],
        ["is-string","_S.plain"],["eq",["mv.number","_S.date","DDD"],60]]' "$SAVED.output.json"
}
