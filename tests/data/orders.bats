@test "every order has a whole, positive quantity" {
    dtlcast -e --strict '["gt",["integer","_S.qty"],0]' orders.json
}
