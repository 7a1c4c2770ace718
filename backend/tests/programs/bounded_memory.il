# Ten gigabytes are allocated while fifty megabytes, in one huge old array, are alive and changing.
# stress: 5000011
# resident: 300
alias Item = {i64, i64, i64, i64}

fn @main : fn() = {
b0:
  v0 = i32 1048576
  v1 = i64 0
  v2 = new<Item>(v1, v1, v1, v1)
  v3 = new<{[mut Item]}>(v0, v2)
  jump b1(v1)
b1(v4: i64):
  v5 = i64 15
  call @churn(v5)
  v6 = new<Item>(v4, v4, v4, v4)
  v7 = wrap<i32>(v4)
  v8 = urem(v7, v0)
  store element(v3, v8, v6)
  v9 = i64 1
  v10 = add(v4, v9)
  v11 = i64 20971520
  v12 = slt(v10, v11)
  branch(v12) b1(v10), b2(v0, v1)
b2(v13: i32, v14: i64):
  v15 = i32 1
  v16 = sub(v13, v15)
  v17 = load element(v3, v16)
  v18 = load 3(v17)
  v19 = add(v14, v18)
  branch(v16) b2(v16, v19), b3
b3:
  call @print(v19) #> 21440476217344
  call @print_peak
  return
}
