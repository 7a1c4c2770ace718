# Tests against constant and computed tags of every sort, and dictionaries.
alias T = {i32}
tag @root : T
tag @deep1 : T parent @root by identity<T>
tag @deep2 : T parent @deep1 by identity<T>
tag @deep3 : T parent @deep2 by identity<T>
tag @deep4 : T parent @deep3 by identity<T>
tag @deep5 : T parent @deep4 by identity<T>
tag @deep6 : T parent @deep5 by identity<T>
tag @deep7 : T parent @deep6 by identity<T>
tag @deep8 : T parent @deep7 by identity<T>
tag @deep9 : T parent @deep8 by identity<T>
tag @deep10 : T parent @deep9 by identity<T>
tag @face1 : T secondary parent @root by identity<T>
tag @face2 : T secondary parent @root by identity<T>
tag @face3 : T secondary parent @root by identity<T>
tag @face4 : T secondary parent @root by identity<T>
tag @face5 : T secondary parent @root by identity<T>
tag @face6 : T secondary parent @root by identity<T>
tag @face7 : T secondary parent @root by identity<T>
tag @face8 : T secondary parent @root by identity<T>
tag @face9 : T secondary parent @root by identity<T>
tag @face10 : T secondary parent @root by identity<T>
tag @face11 : T secondary parent @root by identity<T>
tag @face12 : T secondary parent @root by identity<T>
tag @subface : T secondary parent @face1 by identity<T>
key @first : lambda<a: ref> table {i32}
key @second : lambda<a: ref> table {i32}
data @one : table {i32} = {i32 1}
data @two : table {i32} = {i32 2}
tag @many : T parent @subface by identity<T> parent @deep2 by identity<T>
  parent @face3 by identity<T>
  parent @face4 by identity<T>
  parent @face5 by identity<T>
  parent @face6 by identity<T>
  parent @face7 by identity<T>
  parent @face8 by identity<T>
  parent @face9 by identity<T>
  parent @face10 by identity<T>
  parent @face11 by identity<T>
  parent @face12 by identity<T>
  maps @first to @one maps @second to @two

coercion @variance : forall<a: ref, b: ref> fn(a => b, T) -> T = <t0: ref, t1: ref> {
b0(v0: t0 => t1, v1: T):
  return(v1)
}
coercion @upward : forall<a: ref> fn(T) -> T = <t0: ref> {
b0(v0: T):
  return(v0)
}
family @array : lambda<a: ref> T by @variance parent @root by @upward parent @face2 by @upward
tag @roots : T = @array(@root)
tag @faces : T = @array(@face1)
tag @matrix : T = @array(@roots)

fn @is_shallow : fn(tag(T)) = {
b0(v0: tag(T)):
  v1 = @deep2
  if_subtag(v0, v1) b1, b2
b1(v2: T => T):
  v3 = i64 1
  tail call @print(v3)
b2:
  v4 = i64 0
  tail call @print(v4)
}

fn @is_deep : fn(tag(T)) = {
b0(v0: tag(T)):
  v1 = @deep9
  if_subtag(v0, v1) b1, b2
b1(v2: T => T):
  v3 = i64 1
  tail call @print(v3)
b2:
  v4 = i64 0
  tail call @print(v4)
}

fn @is_face : fn(tag(T)) = {
b0(v0: tag(T)):
  v1 = @face1
  if_subtag(v0, v1) b1, b2
b1(v2: T => T):
  v3 = i64 1
  tail call @print(v3)
b2:
  v4 = i64 0
  tail call @print(v4)
}

fn @is_faces : fn(tag(T)) = {
b0(v0: tag(T)):
  v1 = @faces
  if_subtag(v0, v1) b1, b2
b1(v2: T => T):
  v3 = i64 1
  tail call @print(v3)
b2:
  v4 = i64 0
  tail call @print(v4)
}

fn @is : fn(tag(T), tag(T)) = {
b0(v0: tag(T), v1: tag(T)):
  if_subtag(v0, v1) b1, b2
b1(v2: T => T):
  v3 = i64 1
  tail call @print(v3)
b2:
  v4 = i64 0
  tail call @print(v4)
}

fn @second_of : fn(tag(T)) = {
b0(v0: tag(T)):
  v1 = tag.lookup @second(v0)
  if_null(v1) b1, b2
b1:
  v2 = i64 -1
  tail call @print(v2)
b2(v3: table {i32}):
  v4 = load 0(v3)
  tail call @print32(v4)
}

fn @main : fn() = {
b0:
  v0 = @deep10
  call @is_shallow(v0) #> 1
  v1 = @deep1
  call @is_shallow(v1) #> 0
  v2 = @many
  call @is_shallow(v2) #> 1
  call @is_deep(v0) #> 1
  v3 = @deep8
  call @is_deep(v3) #> 0
  v4 = @root
  call @is_deep(v4) #> 0
  call @is_face(v2) #> 1
  v5 = @face1
  call @is_face(v5) #> 1
  v6 = @deep3
  call @is_face(v6) #> 0
  v7 = @faces
  call @is_faces(v7) #> 1
  v8 = @roots
  call @is_faces(v8) #> 0
  v9 = @deep9
  call @is(v0, v9) #> 1
  call @is(v3, v9) #> 0
  call @is(v2, v1) #> 1
  call @is(v2, v6) #> 0
  v10 = @face12
  call @is(v2, v10) #> 1
  v11 = @face2
  call @is(v2, v11) #> 0
  v12 = @subface
  call @is(v12, v4) #> 1
  call @is(v7, v8) #> 1
  v13 = @matrix
  call @is(v13, v8) #> 1
  call @is(v8, v13) #> 0
  call @is(v13, v11) #> 1
  call @is(v4, v8) #> 0
  call @second_of(v2) #> 2
  call @second_of(v4) #> -1

  v14 = identity<T>
  v15 = tag.new<T>
  v16 = tag.new<T>
  v17 = tag.child(v15, v14)
  v18 = tag.child(v2, v14)
  v19 = tag.child(v0, v14)
  v20 = tag.child(v19, v14)
  v21 = tag.apply @array(v18)
  v22 = tag.apply @array(v15)
  v23 = tag.apply @array(v17)
  v24 = tag.child(v23, v14)
  collect
  call @is(v15, v15) #> 1
  call @is(v15, v16) #> 0
  call @is(v17, v15) #> 1
  call @is(v15, v17) #> 0
  call @is_face(v15) #> 0
  call @is_face(v18) #> 1
  call @second_of(v18) #> -1
  call @is_deep(v20) #> 1
  call @is_faces(v21) #> 1
  call @is_faces(v22) #> 0
  call @is(v24, v22) #> 1
  call @is(v22, v24) #> 0
  call @is(v24, v11) #> 1
  if_same_tag(v17, v15) b1, b2
b1(v25: T => T):
  unreachable
b2:
  return
}
