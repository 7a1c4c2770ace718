val cell = ref NONE
datatype t = T
val () = cell := SOME T (* error: `t` would escape its scope *)
