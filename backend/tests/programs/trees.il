# Short-lived trees are built and walked beside one that lives to the end.
# stress: 997
type Tree : ref = sum({}, {Tree, Tree})
alias Node = sum({}, {Tree, Tree})

fn @make : fn(i32) -> Tree = {
b0(v0: i32):
  branch(v0) b1, b2
b1:
  v1 = i32 1
  v2 = sub(v0, v1)
  v3 = call @make(v2)
  v4 = call @make(v2)
  v5 = variant 1<Node>(v3, v4)
  v6 = fold<Tree>(v5)
  return(v6)
b2:
  v7 = variant 0<Node>
  v8 = fold<Tree>(v7)
  return(v8)
}

fn @count : fn(Tree) -> i64 = {
b0(v0: Tree):
  v1 = unfold(v0)
  case(v1) b1, b2
b1(v2: {i32}):
  v3 = i64 0
  return(v3)
b2(v4: {i32, Tree, Tree}):
  v5 = load 1(v4)
  v6 = call @count(v5)
  v7 = load 2(v4)
  v8 = call @count(v7)
  v9 = add(v6, v8)
  v10 = i64 1
  v11 = add(v9, v10)
  return(v11)
}

fn @main : fn() = {
b0:
  v0 = i32 16
  v1 = call @make(v0)
  v2 = i64 0
  v3 = i32 40
  jump b1(v3, v2)
b1(v4: i32, v5: i64):
  v6 = i32 14
  v7 = call @make(v6)
  v8 = call @count(v7)
  v9 = add(v5, v8)
  v10 = i32 1
  v11 = sub(v4, v10)
  branch(v11) b1(v11, v9), b2
b2:
  call @print(v9) #> 655320
  collect
  v12 = call @count(v1)
  call @print(v12) #> 65535
  return
}
