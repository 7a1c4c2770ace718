# status: 1
# stderr: an array index is out of bounds
data @numbers : {[mut i32]} = {} [i32 1, i32 2, i32 -3, i32 4, i32 5, i32 6]

fn @print_lanes : fn(i32) = {
b0(v0: i32):
  v1 = @numbers
  v2 = lanes load element(v1, v0)
  v3 = lanes get 0(v2)
  call @print32(v3)
  v4 = lanes get 3(v2)
  tail call @print32(v4)
}

fn @main : fn() = {
b0:
  v0 = @numbers
  v1 = i32 1
  v2 = i32 2
  v3 = lanes load element(v0, v1)
  v4 = lanes splat(v2)
  v5 = lanes smax(v3, v4)
  v6 = lanes shl(v5, v2)
  v7 = lanes mul(v6, v3)
  lanes store element(v0, v2, v7)
  call @print_lanes(v1) #> 2
  #> 64
  call @print_lanes(v2) #> 16
  #> 100
  v8 = i32 3
  call @print_lanes(v8)
  return
}
