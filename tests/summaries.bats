#!/usr/bin/env bats
# What summaries of many records take in memory, and in work.
load common

@test "aggregates of 600,000 records take under 6 MB" {
    skip_if_sanitized
    seq -f '{"n":"%.0f","g":1}' 600000 >records
    prints '[600000,180000300000,300000.5,30000050000,{"n":"600000"},true]' within_kb 6000 dtlcast -s \
        '["list",["count","_S."],["sum",["integer","_S.n"]],["mean",["map",["integer","_.n"],"_S."]],
          ["variance",["integer","_S.n"]],["max",["integer","_.n"],["map",["dict","n","_.n"],"_S."]],
          ["all",["filter",["gt","_.",0],"_S.g"]]]' records
}

@test "--by takes memory for its groups, and not for their records" {
    skip_if_sanitized
    "$BUILD/tests/bench/orders" 200000 >orders
    within_kb 10000 dtlcast -x --by address.city '["sum",["decimal","_S.price"]]' orders >totals
    [ "$(wc -l <totals)" -eq 8 ]
    prints "$("$BUILD/tests/bench/orders" 200000 total)" dtlcast -x -s '["sum","_S.value"]' totals
}

@test "running totals survive being moved, in many groups and past 64 bits" {
    seq 60000 | awk '{ printf "{\"g\":%d,\"n\":%d00000000000000000000}\n", $1 % 300, $1 }' >records
    dtlcast --by g '["dict","sum",["sum","_S.n"],"max",["max","_S.n"]]' records >folded
    dtlcast --by g '["dict","sum",["sum",["sorted","_S.n"]],"max",["last","_S.n"]]' records | cmp - folded
    prints '{"g":0,"sum":603000000000000000000000000,"max":6000000000000000000000000}' tail -n 1 folded
}

# Working out the greatest again for each record would not end in any time that a test is given.
@test "a share of the total is linear, and keeps only the members that it reads" {
    skip_if_sanitized
    seq -f "{\"n\":%.0f,\"note\":\"$(repeat x 300)\"}" 200000 >records
    within_kb 60000 dtlcast -s '["map",["/","_.n",["max","_S.n"]],"_S."]' records >shares
    prints '[0.000005,1]' dtlcast '["list",["first","_S."],["last","_S."]]' shares
    prints 200000 dtlcast -s '["let","all","_S.n",["count",["map",["let","n","_.",["/","_B.n",["sum","_B.all"]]],"_B.all"]]]' records
}
