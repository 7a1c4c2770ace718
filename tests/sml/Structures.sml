structure Outer = struct
  val x = 1
  structure Inner = struct val x = x + 1 datatype t = T of int fun get (T n) = n end
  local val hidden = 10 in val y = hidden + Inner.x end
  open Inner
end
structure Alias = Outer.Inner and Made = let val seed = 7 in struct val z = seed * 2 end end
val () = line (ints [Outer.x, Outer.y, Alias.get (Outer.T 3), Made.z, let open Made Outer in x + z end])
local structure Hidden = struct val () = line "effect" val n = 4 end in val n = Hidden.n end;
n + 1;
line (int it);
