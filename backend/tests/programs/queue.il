# A gigabyte goes through a queue whose dead nodes still point at their successors. If its tail were
# promoted at each minor collection, the next would find the whole nursery alive.
# stress: 1000003
# resident: 100
type Node : ref = {i64, mut Node?}
alias Fields = {i64, mut Node?}

fn @main : fn() = {
b0:
  v0 = i64 1
  v1 = null<Node>
  v2 = new<Fields>(v0, v1)
  jump b1(v0, v2, v2)
b1(v3: i64, v4: Fields, v5: Fields):
  v6 = add(v3, v0)
  v7 = new<Fields>(v6, v1)
  v8 = fold<Node>(v7)
  v9 = some(v8)
  store 1(v5, v9)
  v10 = i64 1000
  v11 = slt(v6, v10)
  branch(v11) b1(v6, v4, v7), b2
b2:
  v12 = load 1(v4)
  if_null(v12) b4, b3
b3(v13: Node):
  v14 = unfold(v13)
  v15 = i64 45000000
  v16 = slt(v6, v15)
  branch(v16) b1(v6, v14, v7), b4
b4:
  v17 = load 0(v4)
  call @print(v17) #> 44999001
  call @print_peak
  return
}
