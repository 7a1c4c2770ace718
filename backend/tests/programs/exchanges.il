# Each expected value is the lower part of a register whose other bits are set.
data @cell : {mut i32, mut i16, mut i8} = {i32 -7, i16 -7, i8 -7}

fn @exchange : fn(i64, i64) = {
b0(v0: i64, v1: i64):
  v2 = @cell
  v3 = wrap<i32>(v0)
  v4 = wrap<i32>(v1)
  compare_exchange 0(v2, v3, v4)
  v5 = wrap<i16>(v0)
  v6 = wrap<i16>(v1)
  compare_exchange 1(v2, v5, v6)
  v7 = wrap<i8>(v0)
  v8 = wrap<i8>(v1)
  compare_exchange 2(v2, v7, v8)
  return
}

fn @main : fn() = {
b0:
  v0 = i64 -7
  v1 = i64 4
  call @exchange(v0, v1)
  v2 = @cell
  v3 = load 0(v2)
  call @print32(v3) #> 4
  v4 = load 1(v2)
  v5 = sext<i32>(v4)
  call @print32(v5) #> 4
  v6 = load 2(v2)
  v7 = sext<i32>(v6)
  call @print32(v7) #> 4
  return
}
