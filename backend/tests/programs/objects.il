# Statics, tables, weak pointers and shapes too large for a header, across collections that move
# what they point at.
# stress: 4999
alias Box = {i32}
alias Wide = {mut Box?, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, mut Box?}
alias WideArray = {i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, i64, Box, [Box]}
type Ring : ref = {Ring, fn(Box) -> i32}
data @constant : Box = {i32 5}
data @cell : {i8, mut Box, mut f64} = {i8 1, @constant, f64 0.0}
data @wide : Wide = {null<Box>, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, i64 0, some(@constant)}
data @long : {[mut Box]} = {} [@constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant, @constant]
data @ring : {Ring, fn(Box) -> i32} = {fold<Ring>(@ring), @unbox}

fn @unbox : fn(Box) -> i32 = {
b0(v0: Box):
  v1 = load 0(v0)
  return(v1)
}

fn @show : fn(Box?) = {
b0(v0: Box?):
  if_null(v0) b1, b2
b1:
  v1 = i64 -1
  tail call @print(v1)
b2(v2: Box):
  v3 = load 0(v2)
  tail call @print32(v3)
}

fn @main : fn() = {
b0:
  # Old garbage below everything else makes the last collections slide the rest.
  v0 = i32 100000
  v1 = new<{[mut i64]}>(v0)
  v2 = i32 6
  v3 = new<Box>(v2)
  collect
  v4 = @cell
  v5 = i32 1
  v6 = new<Box>(v5)
  store atomic 1(v4, v6)
  v7 = @wide
  v8 = i32 2
  v9 = new<Box>(v8)
  v10 = some(v9)
  store 31(v7, v10)
  v11 = @long
  v12 = i32 129
  v13 = i32 3
  v14 = new<Box>(v13)
  store element(v11, v12, v14)
  v15 = i32 0
  v16 = i32 4
  v17 = new<Box>(v16)
  v18 = i32 7
  v19 = new<Box>(v18)
  v20 = new<table {i32, Box, Box}>(v15, v17, v19)
  v21 = i8 -1
  v22 = new<{table {i32, Box, Box}, i8}>(v20, v21)
  v23 = i64 0
  v24 = null<Box>
  v25 = i32 8
  v26 = new<Box>(v25)
  v27 = some(v26)
  v28 = new<Wide>(v24, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v27)
  v29 = i32 9
  v30 = new<Box>(v29)
  v31 = i32 10
  v32 = new<Box>(v31)
  v33 = new<WideArray>(v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v23, v30, v13, v32)
  v34 = i32 11
  v35 = new<Box>(v34)
  v36 = weak.new(v35)
  v37 = i32 12
  v38 = new<Box>(v37)
  v39 = weak.new(v38)
  v40 = weak.new(v3)
  v41 = @constant
  v42 = weak.new(v41)
  v43 = i64 300000
  call @churn(v43)
  v44 = weak.get(v39)
  call @show(v44) #> -1
  v45 = some(v3)
  call @show(v45) #> 6
  v46 = i32 13
  v47 = new<Box>(v46)
  v48 = some(v47)
  store 0(v28, v48)
  v49 = length(v1)
  call @print32(v49) #> 100000
  collect
  call @churn(v43)
  collect
  v50 = load atomic 1(v4)
  v51 = some(v50)
  call @show(v51) #> 1
  v52 = load 31(v7)
  call @show(v52) #> 2
  v53 = load element(v11, v12)
  v54 = some(v53)
  call @show(v54) #> 3
  v55 = load 0(v22)
  v56 = load 1(v55)
  v57 = some(v56)
  call @show(v57) #> 4
  v58 = load 2(v20)
  v59 = some(v58)
  call @show(v59) #> 7
  v60 = load 31(v28)
  call @show(v60) #> 8
  v61 = load 0(v28)
  call @show(v61) #> 13
  v62 = load 30(v33)
  v63 = some(v62)
  call @show(v63) #> 9
  v64 = load element(v33, v8)
  v65 = some(v64)
  call @show(v65) #> 10
  v66 = weak.get(v36)
  call @show(v66) #> 11
  v67 = weak.get(v40)
  call @show(v67) #> -1
  v68 = weak.get(v42)
  call @show(v68) #> 5
  v69 = @ring
  v70 = load 0(v69)
  v71 = unfold(v70)
  v72 = load 1(v71)
  v73 = call_indirect(v72, v35)
  call @print32(v73) #> 11
  return
}
