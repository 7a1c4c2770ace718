# Dense, sparse and extreme cases, at several widths.
fn @dense : fn(i8) -> i32 = {
b0(v0: i8):
  switch [2, -2, -1, 0, 4, 1](v0) b1, b2, b3, b1, b4, b2, b5
b1:
  v1 = i32 1
  return(v1)
b2:
  v2 = i32 2
  return(v2)
b3:
  v3 = i32 3
  return(v3)
b4:
  v4 = i32 4
  return(v4)
b5:
  v5 = i32 5
  return(v5)
}

# A cold function gets a table.
fn @by_table cold : fn(i8) -> i32 = {
b0(v0: i8):
  switch [2, -2, -1, 0, 4, 1](v0) b1, b2, b3, b1, b4, b2, b5
b1:
  v1 = i32 1
  return(v1)
b2:
  v2 = i32 2
  return(v2)
b3:
  v3 = i32 3
  return(v3)
b4:
  v4 = i32 4
  return(v4)
b5:
  v5 = i32 5
  return(v5)
}

fn @sparse : fn(i64) -> i32 = {
b0(v0: i64):
  switch [-9223372036854775808, 9223372036854775807, 10, 11, 12, 13, 14, 15, -7, -5000, -90000](v0) b1, b2, b3, b3, b3, b3, b3, b4, b4, b4, b4, b5
b1:
  v1 = i32 1
  return(v1)
b2:
  v2 = i32 2
  return(v2)
b3:
  v3 = i32 3
  return(v3)
b4:
  v4 = i32 4
  return(v4)
b5:
  v5 = i32 5
  return(v5)
}

fn @wide cold : fn(i64, {i32}, {i32}) -> i32 = {
b0(v0: i64, v1: {i32}, v2: {i32}):
  v3 = i64 2
  call @churn(v3)
  switch [1, 2, 3, 4, 5](v0) b1(v1), b1(v2), b1(v1), b1(v2), b1(v2), b1(v1)
b1(v4: {i32}):
  v5 = load 0(v4)
  return(v5)
}

alias Shape = sum({}, {i8}, {}, {f64}, {}, {i32, i32}, {})
data @last : Shape = {i32 6}
fn @which : fn(Shape) -> i32 = {
b0(v0: Shape):
  case(v0) b1, b2, b1, b3, b1, b4, b1
b1(v1: {i32}):
  v2 = load 0(v1)
  return(v2)
b2(v3: {i32, i8}):
  v4 = load 1(v3)
  v5 = sext<i32>(v4)
  return(v5)
b3(v6: {i32, f64}):
  v7 = load 1(v6)
  v8 = float_to_signed<i32>(v7)
  return(v8)
b4(v9: {i32, i32, i32}):
  v10 = load 2(v9)
  return(v10)
}

fn @main : fn() = {
b0:
  v0 = i8 -128
  v1 = call @dense(v0)
  call @print32(v1) #> 5
  v2 = i8 -3
  v3 = call @dense(v2)
  call @print32(v3) #> 5
  v4 = i8 -2
  v5 = call @dense(v4)
  call @print32(v5) #> 2
  v6 = i8 0
  v7 = call @dense(v6)
  call @print32(v7) #> 1
  v8 = i8 3
  v9 = call @dense(v8)
  call @print32(v9) #> 5
  v10 = i8 4
  v11 = call @dense(v10)
  call @print32(v11) #> 4
  v12 = i8 127
  v13 = call @dense(v12)
  call @print32(v13) #> 5
  v100 = call @by_table(v2)
  call @print32(v100) #> 5
  v101 = call @by_table(v4)
  call @print32(v101) #> 2
  v102 = call @by_table(v8)
  call @print32(v102) #> 5
  v103 = call @by_table(v10)
  call @print32(v103) #> 4
  v104 = call @by_table(v12)
  call @print32(v104) #> 5
  v14 = i64 -9223372036854775808
  v15 = call @sparse(v14)
  call @print32(v15) #> 1
  v16 = i64 9223372036854775807
  v17 = call @sparse(v16)
  call @print32(v17) #> 2
  v18 = i64 10
  v19 = call @sparse(v18)
  call @print32(v19) #> 3
  v20 = i64 15
  v21 = call @sparse(v20)
  call @print32(v21) #> 4
  v22 = i64 -5000
  v23 = call @sparse(v22)
  call @print32(v23) #> 4
  v24 = i64 4294967308
  v25 = call @sparse(v24)
  call @print32(v25) #> 5
  v26 = i64 0
  v27 = call @sparse(v26)
  call @print32(v27) #> 5
  v28 = i32 100
  v29 = new<{i32}>(v28)
  v30 = i32 200
  v31 = new<{i32}>(v30)
  v32 = i64 2
  v33 = call @wide(v32, v29, v31)
  call @print32(v33) #> 200
  v34 = i64 4294967298
  v35 = call @wide(v34, v29, v31)
  call @print32(v35) #> 100
  v36 = variant 4<Shape>
  v37 = call @which(v36)
  call @print32(v37) #> 4
  v38 = @last
  v39 = call @which(v38)
  call @print32(v39) #> 6
  v40 = i8 -9
  v41 = variant 1<Shape>(v40)
  v42 = call @which(v41)
  call @print32(v42) #> -9
  v43 = f64 8.5
  v44 = variant 3<Shape>(v43)
  v45 = call @which(v44)
  call @print32(v45) #> 8
  v46 = i32 1
  v47 = i32 -2
  v48 = variant 5<Shape>(v46, v47)
  v49 = call @which(v48)
  call @print32(v49) #> -2
  v50 = variant 6<Shape>
  v51 = same(v50, v38)
  call @print8(v51) #> 1
  return
}
