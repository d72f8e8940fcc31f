#!/usr/bin/env bats
# What a hop costs. Work that was quadratic would not end in any time that a test run is given.

load common

@test "a hop over two datasets starts from the narrow one, wherever the weak condition stands" {
    seq 100000 | sed 's/.*/{"_id":"&","cur":"EUR","acct":"&"}/' >orders
    dtlcast --dataset o=orders --dataset a=orders '["eq","_S._id",["hops",{"datasets":["o o","a a"],
        "where":[["eq","_S.cur","o.cur"],["eq","_S.acct","a._id"],["eq","a._id","o.acct"]],
        "return":"o._id"}]]' orders >results
    prints '100000 true' sed 's/^ *//' < <(uniq -c results)
}

@test "a shorter way round leaves the results in the order of the conditions" {
    for n in {10..49}; do echo "{\"_id\":\"o$n\",\"cur\":1,\"acct\":\"a$((99 - n))\"}"; done >orders
    seq -f '{"_id":"a%.0f"}' 50 89 >accounts
    hop_by() {
        dtlcast --strict --dataset o=orders --dataset a=accounts '["hops",{"datasets":["o o","a a"],
            "return":["concat","o._id","a._id"],
            "where":[["eq","_S.cur","o.cur"],["eq","_S.of","a._id"],["eq","a._id",'"$1"']]}]'
    }
    prints "$(lines '["o10a89","o29a70","o49a50"]' '[]')" hop_by '"o.acct"' \
        <<<'{"cur":1,"of":["a50","a70","a89"]} {"cur":1}'

    # The way round evaluates keys of entities that the hop itself never reaches.
    echo '{"_id":"o99","cur":2}' >>orders
    prints '["o49a50"]' hop_by '["if","o.acct","o.acct",["integer","x"]]' <<<'{"cur":1,"of":"a50"}'
}

@test "a hop's memory grows with its results, not with the rows that it visits" {
    skip_if_sanitized
    seq -f '{"_id":"%.0f","k":1,"j":1,"tags":[1,2]}' 1000 >entities
    for rest in '["eq","a.k","b.k"],["eq","_S.j","b.j"]],"return":"a"' \
        '["eq","a.tags","b.tags"],["eq","b._id","7"]],"return":["concat","a._id","!"]'; do
        prints 1000 within_kb 20000 dtlcast --dataset d=entities \
            '["count",["hops",{"datasets":["d a","d b"],"where":[["eq","_S.k","a.k"],'"$rest}]]" <<<'{"k":1,"j":1}'
    done
}
