@test "an account's total is the sum of its orders" {
    run dtlcast --pipe -f totals.conf.json --env test-env.json \
        --dataset orders=orders.json accounts.json
    [ "$status" -eq 0 ]
    [ "$output" = '{"_id":"north","currency":"NOK","total":"~f42.20"}' ]
}
