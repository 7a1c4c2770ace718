# The cases in which processors disagree. Operands pass through calls, so that none is folded.
fn @int : fn(i32) -> i32 = {
b0(v0: i32):
  return(v0)
}

fn @long : fn(i64) -> i64 = {
b0(v0: i64):
  return(v0)
}

fn @real : fn(f64) -> f64 = {
b0(v0: f64):
  return(v0)
}

fn @print_bits : fn(f64) = {
b0(v0: f64):
  v1 = bitcast<i64>(v0)
  tail call @print(v1)
}

fn @main : fn() = {
b0:
  v0 = i32 -2147483648
  v1 = call @int(v0)
  v2 = i32 -1
  v3 = call @int(v2)
  v4 = i32 7
  v5 = call @int(v4)
  v6 = sdiv(v1, v3)
  call @print32(v6) #> -2147483648
  v7 = srem(v1, v3)
  call @print32(v7) #> 0
  v8 = sdiv(v1, v2)
  call @print32(v8) #> -2147483648
  v9 = sdiv(v1, v5)
  call @print32(v9) #> -306783378
  v10 = srem(v1, v4)
  call @print32(v10) #> -2
  v11 = udiv(v3, v5)
  call @print32(v11) #> 613566756
  v12 = i64 -9223372036854775808
  v13 = call @long(v12)
  v14 = sext<i64>(v3)
  v15 = sdiv(v13, v14)
  call @print(v15) #> -9223372036854775808
  v16 = srem(v13, v14)
  call @print(v16) #> 0
  v17 = smulhi(v13, v14)
  call @print(v17) #> 0
  v18 = umulhi(v14, v14)
  call @print(v18) #> -2
  v19 = i32 128
  v20 = call @int(v19)
  v21 = wrap<i8>(v20)
  v22 = wrap<i8>(v3)
  v23 = sdiv(v21, v22)
  call @print8(v23) #> -128
  v24 = srem(v21, v22)
  call @print8(v24) #> 0
  v25 = smulhi(v21, v21)
  call @print8(v25) #> 64
  v26 = umulhi(v22, v22)
  call @print8(v26) #> -2
  v27 = wrap<i8>(v5)
  v28 = clz(v27)
  call @print8(v28) #> 5
  v29 = bswap(v21)
  call @print8(v29) #> -128
  v30 = rotl(v21, v5)
  call @print8(v30) #> 64
  v31 = i64 9
  v32 = call @long(v31)
  v33 = ushr(v21, v32)
  call @print8(v33) #> 64
  v34 = smin(v21, v22)
  call @print8(v34) #> -128
  v35 = i64 33
  v36 = call @long(v35)
  v37 = shl(v5, v36)
  call @print32(v37) #> 14
  v38 = sshr(v1, v3)
  call @print32(v38) #> -1
  v39 = ushr(v14, v3)
  call @print(v39) #> 1
  v40 = i32 0
  v41 = call @int(v40)
  v42 = ctz(v41)
  call @print32(v42) #> 32
  v43 = popcnt(v3)
  call @print32(v43) #> 32
  v44 = bswap(v5)
  call @print32(v44) #> 117440512
  v45 = add_overflows(v1, v3)
  call @print8(v45) #> 1
  v46 = sub_overflows(v1, v3)
  call @print8(v46) #> 0
  v47 = mul_overflows(v13, v14)
  call @print8(v47) #> 1
  v48 = mul_overflows(v21, v22)
  call @print8(v48) #> 1
  v49 = add_overflows(v2, v1)
  call @print8(v49) #> 1
  v50 = i32 1
  v51 = add_overflows(v1, v50)
  call @print8(v51) #> 0
  v52 = sub_overflows(v1, v50)
  call @print8(v52) #> 1
  v53 = sub_overflows(v5, v40)
  call @print8(v53) #> 0
  v54 = sub_overflows(v5, v0)
  call @print8(v54) #> 1
  v55 = sub_overflows(v3, v0)
  call @print8(v55) #> 0
  v56 = i8 -1
  v57 = add_overflows(v21, v56)
  call @print8(v57) #> 1
  v58 = add(v1, v3)
  call @print32(v58) #> 2147483647
  v59 = sub(v1, v50)
  call @print32(v59) #> 2147483647
  v60 = ult(v5, v3)
  call @print8(v60) #> 1

  v61 = f64 0.0
  v62 = call @real(v61)
  v63 = fdiv(v62, v62)
  v64 = f64 1e300
  v65 = call @real(v64)
  v66 = float_to_signed<i32>(v63)
  call @print32(v66) #> 0
  v67 = float_to_signed<i32>(v65)
  call @print32(v67) #> 2147483647
  v68 = fneg(v65)
  v69 = float_to_signed<i64>(v68)
  call @print(v69) #> -9223372036854775808
  v70 = float_to_unsigned<i64>(v65)
  call @print(v70) #> -1
  v71 = fneg(v65)
  v72 = float_to_unsigned<i32>(v71)
  call @print32(v72) #> 0
  v73 = resize<f32>(v65)
  v74 = float_to_signed<i32>(v73)
  call @print32(v74) #> 2147483647
  v75 = unsigned_to_float<f64>(v14)
  call @print_bits(v75) #> 4895412794951729152
  v76 = fneg(v62)
  v77 = fmin(v62, v76)
  call @print_bits(v77) #> -9223372036854775808
  v78 = fmax(v65, v63)
  v79 = fne(v78, v78)
  call @print8(v79) #> 1
  v80 = fle(v63, v65)
  call @print8(v80) #> 0
  v81 = f64 2.5
  v82 = call @real(v81)
  v83 = nearest(v82)
  call @print_bits(v83) #> 4611686018427387904
  v84 = select(v3, v62, v65)
  call @print_bits(v84) #> 0
  # Only `fma` rounds once.
  v85 = f64 0.1
  v86 = call @real(v85)
  v87 = f64 10.0
  v88 = fmul(v86, v87)
  v89 = f64 -1.0
  v90 = fadd(v88, v89)
  call @print_bits(v90) #> 0
  v91 = fma(v86, v87, v89)
  call @print_bits(v91) #> 4363988038922010624
  return
}
