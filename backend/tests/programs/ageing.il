# Nodes of every age point at each other, strongly and weakly, from fields, long arrays and a short
# one. A link knows the number of the node that it should lead to.
# stress: 23
type Node : ref = {i64, mut {i64, Node, weak(Node)}?}
alias Link = {i64, Node, weak(Node)}
alias Fields = {i64, mut Link?}
alias Nodes = {[mut Node]}

fn @index : fn(i64, i64, i32) -> i32 = {
b0(v0: i64, v1: i64, v2: i32):
  v3 = mul(v0, v0)
  v4 = udiv(v3, v1)
  v5 = wrap<i32>(v4)
  v6 = urem(v5, v2)
  return(v6)
}

fn @node : fn(i64) -> Node = {
b0(v0: i64):
  v1 = null<Link>
  v2 = new<Fields>(v0, v1)
  v3 = fold<Node>(v2)
  return(v3)
}

# Gives 1 if the node has this number and the weak pointer leads to it, or else 0.
fn @agrees : fn(i64, Node, weak(Node)) -> i64 = {
b0(v0: i64, v1: Node, v2: weak(Node)):
  v3 = weak.get(v2)
  if_null(v3) b3, b1
b1(v4: Node):
  v5 = unfold(v1)
  v6 = load 0(v5)
  v7 = unfold(v4)
  v8 = load 0(v7)
  v9 = xor(v6, v0)
  v10 = xor(v8, v0)
  v11 = or(v9, v10)
  branch(v11) b3, b2
b2:
  v12 = i64 1
  return(v12)
b3:
  v13 = i64 0
  return(v13)
}

# Links one node to another, and gives 1 if its earlier link was sound or absent.
fn @link : fn(Node, Node) -> i64 = {
b0(v0: Node, v1: Node):
  v2 = unfold(v0)
  v3 = load 1(v2)
  v4 = unfold(v1)
  v5 = load 0(v4)
  v6 = weak.new(v1)
  v7 = new<Link>(v5, v1, v6)
  v8 = some(v7)
  store 1(v2, v8)
  if_null(v3) b1, b2
b1:
  v9 = i64 1
  return(v9)
b2(v10: Link):
  v11 = load 0(v10)
  v12 = load 1(v10)
  v13 = load 2(v10)
  tail call @agrees(v11, v12, v13)
}

fn @main : fn() = {
b0:
  v0 = i64 0
  v1 = call @node(v0)
  v2 = i32 300
  v3 = new<Nodes>(v2, v1)
  v4 = i32 40
  v5 = new<Nodes>(v4, v1)
  v6 = weak.new(v1)
  v7 = new<{[mut weak(Node)]}>(v2, v6)
  jump b1(v0, v0)
b1(v8: i64, v9: i64):
  v10 = i64 7
  v11 = call @index(v8, v10, v2)
  v12 = i64 11
  v13 = call @index(v8, v12, v4)
  v14 = load element(v3, v11)
  v15 = load element(v5, v13)
  v16 = load element(v7, v13)
  v17 = unfold(v15)
  v18 = load 0(v17)
  v19 = call @agrees(v18, v15, v16)
  v20 = call @node(v8)
  v21 = weak.new(v20)
  store element(v5, v13, v20)
  store element(v7, v13, v21)
  v22 = call @link(v14, v20)
  v23 = call @link(v15, v14)
  v24 = call @node(v8)
  v25 = call @link(v24, v15)
  v26 = i64 13
  v27 = call @index(v8, v26, v2)
  store element(v3, v27, v24)
  v28 = and(v19, v22)
  v29 = and(v23, v25)
  v30 = and(v28, v29)
  v31 = add(v9, v30)
  v32 = i64 1
  v33 = add(v8, v32)
  v34 = i64 100000
  v35 = slt(v33, v34)
  branch(v35) b1(v33, v31), b2
b2:
  call @print(v31) #> 100000
  return
}
