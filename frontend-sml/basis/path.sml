structure Path_ : OS_PATH =
struct
  exception Path and InvalidArc
  val (parentArc, currentArc) = ("..", ".")
  fun isSlash c = c = #"/"
  fun isAbsolute path = String.isPrefix "/" path
  fun isRelative path = not (isAbsolute path)
  fun validVolume {isAbs = _, vol} = vol = ""
  fun getVolume _ = ""
  fun fromUnixPath path = path
  fun toUnixPath path = path
  fun checked arc = if Char.contains arc #"/" then raise InvalidArc else arc

  fun arcsOf "" = []
    | arcsOf path = String.fields isSlash (if isAbsolute path then String.extract (path, 1, NONE) else path)
  fun fromString path = {isAbs = isAbsolute path, vol = "", arcs = arcsOf path}
  fun join (isAbs, arcs) = (if isAbs then "/" else "") ^ String.concatWith "/" arcs
  fun toString {isAbs = false, vol = _, arcs = "" :: _} = raise Path
    | toString {isAbs, vol, arcs} = if vol = "" then join (isAbs, map checked arcs) else raise Path
  fun isRoot path = path = "/"

  fun splitDirFile path =
    let
      val (dir, file) = Substring.splitr (not o isSlash) (Substring.full path)
      val dir = if Substring.size dir > 1 then Substring.trimr 1 dir else dir
    in
      {dir = Substring.string dir, file = Substring.string file}
    end
  fun dir path = #dir (splitDirFile path)
  fun file path = #file (splitDirFile path)
  fun append ("", tail) = tail
    | append (head, tail) = if String.isSuffix "/" head then head ^ tail else String.concat [head, "/", tail]
  fun joinDirFile {dir, file} = append (dir, checked file)
  fun concat (head, tail) = if isAbsolute tail then raise Path else append (head, tail)

  fun getParent "/" = "/"
    | getParent path =
        case splitDirFile path of
          {file = "", ...} => path ^ parentArc
        | {file = ".", ...} => path ^ "."
        | {file = "..", ...} => path ^ "/.."
        | {dir = "", ...} => currentArc
        | {dir, ...} => dir

  fun splitBaseExt path =
    let
      val (stem, ext) = Substring.splitr (fn c => c <> #".") (Substring.full (file path))
      val n = Substring.size ext
    in
      if n = 0 orelse Substring.size stem <= 1 then {base = path, ext = NONE}
      else {base = substring (path, 0, size path - n - 1), ext = SOME (Substring.string ext)}
    end
  fun joinBaseExt {base, ext} = case getOpt (ext, "") of "" => base | ext => String.concat [base, ".", ext]
  fun base path = #base (splitBaseExt path)
  fun ext path = #ext (splitBaseExt path)

  fun canonicalArcs path =
    let
      fun step ("", done) = done
        | step (".", done) = done
        | step ("..", []) = if isAbsolute path then [] else [".."]
        | step ("..", done as last :: earlier) = if last = ".." then ".." :: done else earlier
        | step (arc, done) = arc :: done
    in
      rev (foldl step [] (arcsOf path))
    end
  fun orCurrent "" = currentArc | orCurrent path = path
  fun mkCanonical path = orCurrent (join (isAbsolute path, canonicalArcs path))
  fun isCanonical path = path = mkCanonical path

  fun mkAbsolute {path, relativeTo} =
    if isRelative relativeTo then raise Path
    else if isAbsolute path then path
    else mkCanonical (concat (relativeTo, path))

  fun mkRelative {path, relativeTo} =
    let
      fun climb (arcs, from) =
        case map (fn _ => parentArc) from @ arcs of
          "" :: rest => join (false, "." :: "" :: rest)
        | arcs => orCurrent (join (false, arcs))
      fun strip (arcs as arc :: rest, from as other :: others) =
            if arc = other then strip (rest, others) else climb (arcs, from)
        | strip remainders = climb remainders
    in
      if isRelative relativeTo then raise Path
      else if isRelative path then path
      else strip (if isRoot path then [] else arcsOf path, canonicalArcs relativeTo)
    end
end
