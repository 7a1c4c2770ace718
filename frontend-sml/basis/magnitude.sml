(* Natural numbers of any size: vectors of 32-bit limbs, the lowest first, with no zero at the top.
   Arithmetic on limbs is done in 64-bit words. *)
structure Magnitude_ =
struct
  type t = word32_ vector
  val count : t -> int = Vector_.length
  val zeros = _prim "array.new" : int -> t
  val widen = _prim "zext" : word32_ -> word
  val narrow = _prim "zext" : word -> word32_
  val plus = Int_.Bits.add
  val (shl, ushr, sshr) = (Word_.Bits.shl, Word_.Bits.ushr, Word_.Bits.sshr)
  val (andb, orb, udiv, urem) = (Word_.Bits.andb, Word_.Bits.orb, Word_.Bits.udiv, Word_.Bits.urem)

  fun get (a : t, i) = widen (Vector_.element (a, i))
  fun put (a : t, i, w) = Vector_.set (a, i, narrow w)
  fun limb (a, i) = if below_ (i, count a) then get (a, i) else 0w0
  fun high w = ushr (w, 32)
  fun make n = (Range_.checkSize n; zeros n)

  fun trim (a : t) =
    let
      fun used n = if n > 0 andalso get (a, previous_ n) = 0w0 then used (previous_ n) else n
      val n = used (count a)
    in
      if n = count a then a else Vector_.extract (a, 0, n)
    end

  fun fromWord w =
    if w = 0w0 then zeros 0
    else if high w = 0w0 then Vector_.filled (1, narrow w)
    else let val a = zeros 2 in put (a, 0, w); put (a, 1, high w); a end
  fun lowWord a = orb (limb (a, 0), shl (limb (a, 1), 32))
  fun bitLength a =
    if count a = 0 then 0
    else 32 * count a + 32 - Word_.Bits.signed (Word_.Bits.clz (get (a, count a - 1)))

  fun compare (a, b) =
    let
      fun loop i =
        if i < 0 then EQUAL
        else if get (a, i) = get (b, i) then loop (previous_ i)
        else Word_.compare (get (a, i), get (b, i))
    in
      if count a = count b then loop (count a - 1) else Int_.compare (count a, count b)
    end

  fun add (a, b) =
    if count a < count b then add (b, a)
    else
      let
        val sum = zeros (count a)
        fun step (i, carry) = let val w = get (a, i) + limb (b, i) + carry in put (sum, i, w); high w end
        val carry = Range_.foldl (count a) step 0w0
      in
        if carry = 0w0 then sum else Vector_.concat [sum, fromWord carry]
      end

  (* For a >= b. A borrow is a word of all ones. *)
  fun subtract (a, b) =
    let
      val rest = zeros (count a)
      fun step (i, borrow) = let val w = get (a, i) - limb (b, i) + borrow in put (rest, i, w); sshr (w, 32) end
    in
      Range_.foldl (count a) step 0w0; trim rest
    end

  (* Adds a * factor into target from limb `at` on, and gives the carry. *)
  fun addMultiple (target, at, a, factor) =
    let
      fun step (i, carry) =
        let val w = get (a, i) * factor + get (target, plus (at, i)) + carry
        in put (target, plus (at, i), w); high w end
    in
      Range_.foldl (count a) step 0w0
    end

  (* Below this many limbs, the schoolbook method beats Karatsuba's. *)
  val karatsubaLimbs = 48

  fun multiply (a, b) =
    if count a < count b then multiply (b, a)
    else
      let
        val product = make (count a + count b)
        fun addAt (at, part) =
          let
            fun carry (_, 0w0) = ()
              | carry (i, w) = let val w = get (product, i) + w in put (product, i, w); carry (i + 1, high w) end
          in
            carry (at + count part, addMultiple (product, at, part, 0w1))
          end
        val half = count a div 2
        fun split x = (trim (Vector_.extract (x, 0, half)), Vector_.extract (x, half, count x - half))
        fun row (j, ()) = put (product, j + count a, addMultiple (product, j, a, get (b, j)))
      in
        if count b < karatsubaLimbs then Range_.foldl (count b) row ()
        else if count b <= half then
          let val (low, top) = split a in addAt (0, multiply (low, b)); addAt (half, multiply (top, b)) end
        else
          let
            val ((a0, a1), (b0, b1)) = (split a, split b)
            val (low, top) = (multiply (a0, b0), multiply (a1, b1))
          in
            addAt (0, low);
            addAt (2 * half, top);
            addAt (half, subtract (multiply (add (a0, a1), add (b0, b1)), add (low, top)))
          end;
        trim product
      end

  (* Not trimmed: it has one more limb than the whole limbs of the shift add. *)
  fun shifted (a, bits) =
    let
      val (whole, part) = (bits div 32, bits mod 32)
      val result = make (count a + whole + 1)
      fun step (i, carry) = let val w = shl (get (a, i), part) + carry in put (result, plus (whole, i), w); high w end
    in
      put (result, count a + whole, Range_.foldl (count a) step 0w0); result
    end
  fun shiftLeft (a, bits) = trim (shifted (a, bits))
  fun shiftRight (a, bits) =
    let
      val (whole, part) = (bits div 32, bits mod 32)
      fun piece i = narrow (ushr (orb (get (a, whole + i), shl (limb (a, whole + i + 1), 32)), part))
    in
      trim (Vector_.tabulate (Int_.max (count a - whole, 0), piece))
    end

  fun divideByLimb (a, divisor) =
    let
      val quotient = zeros (count a)
      fun step (i, rest) =
        let
          val w = orb (shl (rest, 32), get (a, i))
          val q = udiv (w, divisor)
        in
          put (quotient, i, q); w - q * divisor
        end
      val rest = Range_.foldr (count a) step 0w0
    in
      (trim quotient, rest)
    end

  (* Knuth's algorithm D, for a >= b and a divisor of two limbs or more. *)
  fun longDivide (a, b) =
    let
      val scale = 32 * count b - bitLength b
      val (u, v, n) = (shifted (a, scale), shiftLeft (b, scale), count b)
      val (v1, v2) = (get (v, n - 1), get (v, n - 2))
      val quotient = zeros (count a - n + 1)
      fun estimate (j, q, r) =
        if high r = 0w0 andalso (high q <> 0w0 orelse q * v2 > orb (shl (r, 32), get (u, j + n - 2)))
        then estimate (j, q - 0w1, r + v1)
        else q
      fun digit (j, ()) =
        let
          val top = orb (shl (get (u, j + n), 32), get (u, j + n - 1))
          val q = estimate (j, udiv (top, v1), urem (top, v1))
          fun step (i, borrow) =
            let
              val taken = get (v, i) * q + borrow
              val w = get (u, plus (j, i)) - andb (taken, 0wxffffffff)
            in
              put (u, plus (j, i), w); high taken + ushr (w, 63)
            end
          val borrow = Range_.foldl n step 0w0
          val tooLarge = get (u, j + n) < borrow
        in
          if tooLarge then ignore (addMultiple (u, j, v, 0w1)) else ();
          put (u, j + n, 0w0);
          put (quotient, j, if tooLarge then q - 0w1 else q)
        end
    in
      Range_.foldr (count quotient) digit ();
      (trim quotient, shiftRight (trim u, scale))
    end

  fun divide (a, b) =
    if count b = 0 then raise Div
    else if compare (a, b) = LESS then (zeros 0, a)
    else if count b = 1 then let val (q, r) = divideByLimb (a, get (b, 0)) in (q, fromWord r) end
    else longDivide (a, b)
end
