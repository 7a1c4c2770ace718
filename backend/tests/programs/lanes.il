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
  v10 = i8 120
  v11 = lanes steps(v10)
  v12 = lanes upper(v11)
  v13 = lanes uupper(v11)
  v14 = lanes slt(v12, v13)
  v15 = lanes select(v14, v13, v12)
  v16 = lanes narrow(v12, v15)
  v17 = lanes get 9(v16)
  v18 = sext<i32>(v17)
  call @print32(v18) #> -127
  v19 = lanes ulower(v15)
  v20 = lanes signed_to_float(v19)
  v21 = lanes fadd(v20, v20)
  v22 = lanes float_to_signed(v21)
  v23 = lanes get 3(v22)
  call @print32(v23) #> 262
  v8 = i32 3
  call @print_lanes(v8)
  return
}
