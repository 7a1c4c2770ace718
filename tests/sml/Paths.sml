structure P = OS.Path
val paths = ["", "/", "a", "a/", "/a/b.c", "a//b/../c.tar.gz", "../.x", "./a", "a.b/c."]
val () = app (fn f => table quote f paths) [P.dir, P.file, P.base, P.getParent, P.mkCanonical, P.toString o P.fromString]
val () = (table (option quote) P.ext paths; table (list quote) (#arcs o P.fromString) paths; table bool P.isCanonical paths)
val () = table quote P.concat [("a", "b"), ("a/", "../b"), ("", "b"), ("a", "/b")]
val () = table quote (fn (p, r) => P.mkRelative {path = p, relativeTo = r}) [("/a/b", "/a/c/d"), ("/a", "/a"), ("/", "/a"), ("/a", "b")]
val () = table quote (fn p => P.mkAbsolute {path = p, relativeTo = "/x/y"}) ["../z", "/z"]
val () = table quote (fn file => P.joinDirFile {dir = "d", file = file}) ["f", "f/g"]
