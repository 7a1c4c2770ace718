signature ARRAY2 =
sig
  eqtype 'a array
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = RowMajor | ColMajor
  val array : int * int * 'a -> 'a array
  val fromList : 'a list list -> 'a array
  val tabulate : traversal -> int * int * (int * int -> 'a) -> 'a array
  val sub : 'a array * int * int -> 'a
  val update : 'a array * int * int * 'a -> unit
  val dimensions : 'a array -> int * int
  val nCols : 'a array -> int
  val nRows : 'a array -> int
  val row : 'a array * int -> 'a vector
  val column : 'a array * int -> 'a vector
  val copy : {src : 'a region, dst : 'a array, dst_row : int, dst_col : int} -> unit
  val appi : traversal -> (int * int * 'a -> unit) -> 'a region -> unit
  val app : traversal -> ('a -> unit) -> 'a array -> unit
  val foldi : traversal -> (int * int * 'a * 'b -> 'b) -> 'b -> 'a region -> 'b
  val fold : traversal -> ('a * 'b -> 'b) -> 'b -> 'a array -> 'b
  val modifyi : traversal -> (int * int * 'a -> 'a) -> 'a region -> unit
  val modify : traversal -> ('a -> 'a) -> 'a array -> unit
end

structure Array2 : ARRAY2 =
struct
  (* The cells lie row after row. Their array also gives the whole its identity, and
     so this is no datatype: equality on it must not depend on the elements' type. *)
  type 'a array = {rows : int, cols : int, cells : 'a Array.array}
  type 'a region = {base : 'a array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = RowMajor | ColMajor

  fun area (rows, cols) =
    if rows < 0 orelse cols < 0 then raise Size else rows * cols handle Overflow => raise Size
  fun array (rows, cols, x) = {rows = rows, cols = cols, cells = Array.array (area (rows, cols), x)}
  fun fromList lists =
    let val cols = case lists of [] => 0 | first :: _ => length first
    in
      if List.exists (fn list => length list <> cols) lists then raise Size
      else {rows = length lists, cols = cols, cells = Array.fromList (List.concat lists)}
    end

  fun nRows ({rows, ...} : 'a array) = rows
  fun nCols ({cols, ...} : 'a array) = cols
  fun dimensions a = (nRows a, nCols a)
  fun check (i, limit) = if below_ (i, limit) then i else raise Subscript
  fun index ({rows, cols, ...} : 'a array, r, c) =
    Int_.Bits.add (Int_.Bits.multiply (check (r, rows), cols), check (c, cols))
  fun sub (a as {cells, ...} : 'a array, r, c) = Array_.element (cells, index (a, r, c))
  fun update (a as {cells, ...} : 'a array, r, c, x) = Array_.set (cells, index (a, r, c), x)
  fun row (a, r) = (check (r, nRows a); Vector.tabulate (nCols a, fn c => sub (a, r, c)))
  fun column (a, c) = (check (c, nCols a); Vector.tabulate (nRows a, fn r => sub (a, r, c)))

  fun whole a = {base = a, row = 0, col = 0, nrows = NONE, ncols = NONE}
  fun extent ({base, row, col, nrows, ncols} : 'a region) =
    (Range_.count (nRows base, row, nrows), Range_.count (nCols base, col, ncols))

  fun traverse order f initial (region as {base, row, col, ...} : 'a region) =
    let
      val (rows, cols) = extent region
      val byRows = order = RowMajor
      fun visit (r, c, result) = f (row + r, col + c, result)
      fun line (i, result) =
        Range_.foldl (if byRows then cols else rows)
          (fn (j, result) => visit (if byRows then (i, j, result) else (j, i, result))) result
    in
      Range_.foldl (if byRows then rows else cols) line initial
    end

  fun foldi order f initial (region : 'a region) =
    traverse order (fn (r, c, result) => f (r, c, sub (#base region, r, c), result)) initial region
  fun appi order f region = foldi order (fn (r, c, x, ()) => f (r, c, x)) () region
  fun modifyi order f (region : 'a region) =
    appi order (fn (r, c, x) => update (#base region, r, c, f (r, c, x))) region
  fun fold order f initial a = foldi order (fn (_, _, x, result) => f (x, result)) initial (whole a)
  fun app order f a = appi order (fn (_, _, x) => f x) (whole a)
  fun modify order f a = modifyi order (fn (_, _, x) => f x) (whole a)

  fun tabulate order (rows, cols, f) =
    if area (rows, cols) = 0 then {rows = rows, cols = cols, cells = Array.fromList []}
    else
      let
        val () = Range_.checkSize (rows * cols)
        val a = array (rows, cols, f (0, 0))
        fun fill (0, 0, ()) = () | fill (r, c, ()) = update (a, r, c, f (r, c))
      in
        traverse order fill () (whole a); a
      end

  fun copy {src as {base as {cells = from, ...}, row, col, ...} : 'a region,
            dst as {cells = to, ...} : 'a array, dst_row, dst_col} =
    let
      val (rows, cols) = extent src
      val _ = extent {base = dst, row = dst_row, col = dst_col, nrows = SOME rows, ncols = SOME cols}
      fun copyRow (r, ()) =
        Array_.blit (from, (row + r) * nCols base + col, to, (dst_row + r) * nCols dst + dst_col, cols)
    in
      (* The regions may overlap. *)
      if dst_row <= row then Range_.foldl rows copyRow () else Range_.foldr rows copyRow ()
    end
end

signature MONO_ARRAY2 =
sig
  eqtype array
  type elem
  type vector
  type region = {base : array, row : int, col : int, nrows : int option, ncols : int option}
  datatype traversal = datatype Array2.traversal
  val array : int * int * elem -> array
  val fromList : elem list list -> array
  val tabulate : traversal -> int * int * (int * int -> elem) -> array
  val sub : array * int * int -> elem
  val update : array * int * int * elem -> unit
  val dimensions : array -> int * int
  val nCols : array -> int
  val nRows : array -> int
  val row : array * int -> vector
  val column : array * int -> vector
  val copy : {src : region, dst : array, dst_row : int, dst_col : int} -> unit
  val appi : traversal -> (int * int * elem -> unit) -> region -> unit
  val app : traversal -> (elem -> unit) -> array -> unit
  val foldi : traversal -> (int * int * elem * 'b -> 'b) -> 'b -> region -> 'b
  val fold : traversal -> (elem * 'b -> 'b) -> 'b -> array -> 'b
  val modifyi : traversal -> (int * int * elem -> elem) -> region -> unit
  val modify : traversal -> (elem -> elem) -> array -> unit
end

functor MonoArray2_ (type elem type vector) : MONO_ARRAY2 =
struct
  open Array2
  type elem = elem
  type vector = vector
  type array = elem array
  type region = elem region
end

structure CharArray2 = MonoArray2_ (type elem = char type vector = CharVector.vector)
structure Word8Array2 = MonoArray2_ (type elem = word8_ type vector = Word8Vector.vector)
structure RealArray2 = MonoArray2_ (type elem = real type vector = RealVector.vector)
structure IntArray2 = MonoArray2_ (type elem = int type vector = IntVector.vector)
structure BoolArray2 = MonoArray2_ (type elem = bool type vector = BoolVector.vector)
