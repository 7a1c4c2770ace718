structure F = OS.FileSys
val root = F.tmpName ()
val () = (F.remove root; F.mkDir root; F.chDir root; F.mkDir "inner"; TextIO.closeOut (TextIO.openOut "old"))
val () = (F.rename {old = "old", new = "inner/new"}; table bool F.isDir ["inner", "inner/new", "old"])
val dir = F.openDir "inner"
val () = (line (list (option quote) [F.readDir dir, F.readDir dir]); F.rewindDir dir; line (option quote (F.readDir dir)); F.closeDir dir)
val () = line (list bool [F.access ("inner/new", [F.A_READ]), F.access ("old", []), F.isLink "inner", F.fileId "." = F.fileId "inner/..", F.getDir () = F.fullPath "."])
val () = (F.setTime ("inner/new", SOME (Time.fromSeconds 1000)); line (Time.toString (F.modTime "inner/new") ^ F.realPath "inner/../inner"))
val () = F.rmDir "inner" handle OS.SysErr (_, SOME code) => line (OS.errorMsg code)
val () = (F.remove "inner/new"; F.rmDir "inner"; F.chDir "/"; F.rmDir root)
