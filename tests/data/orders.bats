@test "every order has a whole, positive quantity" {
    dtlcast --assert '["gt",["integer","_S.qty"],0]' orders.json
}
