(* `struct statx`, which has one layout on every processor, in the scratch memory. *)
structure Status_ =
struct
  val statx = _import "statx" : int32_ * int * int32_ * int32_ * int -> int32_
  val (currentDirectory, noFollow, emptyPath, basicFields) = (~100, 0x100, 0x1000, 0x7ff)
  fun fetch (fd, path, flags) =
    C_.check (C_.withString path (fn path => statx (C_.toC fd, path, C_.toC flags, C_.toC basicFields, C_.scratch)))
  fun ofPath path = fetch (currentDirectory, path, 0)

  val (pipe, character, directory, regular, link, socket) = (1, 2, 4, 8, 10, 12)
  fun fileType () = C_.fromC (C_.loadInt32 (C_.scratch + 28)) mod 0x10000 div 0x1000
  fun size () = C_.loadInt (C_.scratch + 40)
  fun identity () = (C_.loadInt (C_.scratch + 136), C_.loadInt (C_.scratch + 32))
  fun modified () =
    Small_ (C_.loadInt (C_.scratch + 112)) * 1000000000 + Int32.toLarge (C_.loadInt32 (C_.scratch + 120))
end

fun storeTime_ (address, time) =
  let val (seconds, rest) = IntInf.divMod (Time.toNanoseconds time, 1000000000)
  in C_.storeInt (address, Int.fromLarge seconds); C_.storeInt (address + 8, Int.fromLarge rest) end

structure FileSys_ :> OS_FILE_SYS =
struct
  open C_
  val opendir = _import "opendir" : int -> int
  val readdir = _import "readdir" : int -> int
  val rewinddir = _import "rewinddir" : int -> unit
  val closedir = _import "closedir" : int -> int32
  val chdir = _import "chdir" : int -> int32
  val getcwd = _import "getcwd" : int * int -> int
  val mkdir = _import "mkdir" : int * int32 -> int32
  val rmdir = _import "rmdir" : int -> int32
  val unlink = _import "unlink" : int -> int32
  val renameC = _import "rename" : int * int -> int32
  val readlink = _import "readlink" : int * int * int -> int
  val realpath = _import "realpath" : int * int -> int
  val utimensat = _import "utimensat" : int32 * int * int * int32 -> int32
  val accessC = _import "access" : int * int32 -> int32
  val mkstemp = _import "mkstemp" : int -> int32
  val close = _import "close" : int32 -> int32

  fun nonNull address = if address = 0 then fail () else address

  (* The C library's handle, or 0 once it is closed. *)
  type dirstream = int ref
  val (badDescriptor, nameOffset) = (9, 19)
  fun handleOf stream = if !stream = 0 then failWith badDescriptor else !stream
  fun openDir path = ref (nonNull (withString path opendir))
  fun readDir stream =
    case readdir (handleOf stream) of
      0 => NONE
    | entry => case stringAt (entry + nameOffset) of "." => readDir stream | ".." => readDir stream | name => SOME name
  fun rewindDir stream = rewinddir (handleOf stream)
  fun closeDir stream = if !stream = 0 then () else check (closedir (!stream) before stream := 0)

  fun chDir path = check (withString path chdir)
  fun getDir () = stringAt (nonNull (getcwd (scratch, scratchSize)))
  fun mkDir path = check (withString path (fn path => mkdir (path, 0x1ff)))
  fun rmDir path = check (withString path rmdir)
  fun remove path = check (withString path unlink)
  fun rename {old, new} = check (withString old (fn old => withString new (fn new => renameC (old, new))))

  fun isDir path = (Status_.ofPath path; Status_.fileType () = Status_.directory)
  fun isLink path =
    (Status_.fetch (Status_.currentDirectory, path, Status_.noFollow); Status_.fileType () = Status_.link)
  fun readLink path =
    let val n = withString path (fn path => readlink (path, scratch, scratchSize))
    in if n < 0 then fail () else bytesAt (scratch, n) end
  fun fullPath path =
    stringAt (nonNull (withString (if path = "" then "." else path) (fn path => realpath (path, scratch))))
  fun realPath path =
    if Path_.isAbsolute path then fullPath path else Path_.mkRelative {path = fullPath path, relativeTo = fullPath "."}

  fun fileSize path = (Status_.ofPath path; Status_.size ())
  fun modTime path = (Status_.ofPath path; Time.fromNanoseconds (Status_.modified ()))
  fun setTime (path, time) =
    let val times = case time of NONE => 0 | SOME t => (storeTime_ (scratch, t); storeTime_ (scratch + 16, t); scratch)
    in check (withString path (fn path => utimensat (toC Status_.currentDirectory, path, times, 0))) end

  datatype access_mode = A_READ | A_WRITE | A_EXEC
  fun access (path, modes) =
    let
      fun bit (mode, value) : int32 = if List.exists (fn other => other = mode) modes then value else 0
      val mask = bit (A_READ, 4) + bit (A_WRITE, 2) + bit (A_EXEC, 1)
    in
      withString path (fn path => accessC (path, mask)) = 0
    end

  fun tmpName () =
    let val (fd, name) = withString "/tmp/sml-XXXXXX" (fn template => (mkstemp template, stringAt template))
    in check fd; check (close fd); name end

  type file_id = int * int
  fun fileId path = (Status_.ofPath path; Status_.identity ())
  fun hash (device, inode) = Word.fromInt device * 0w65599 + Word.fromInt inode
  fun compare ((device, inode), (device', inode')) = List.collate Int.compare ([device, inode], [device', inode'])
end

structure Process_ : OS_PROCESS =
struct
  val systemC = _import "system" : int -> int32_
  val getenv = _import "getenv" : int -> int
  val nanosleep = _import "nanosleep" : int * int -> int32_

  datatype status = Status of int
  val (success, failure) = (Status 0, Status 1)
  fun isSuccess status = status = success
  val atExit = Exit_.atExit
  fun exit (Status code) = Exit_.exit code
  fun terminate (Status code) = Exit_.halt code

  (* A command that a signal ended has the status that a shell would give it. *)
  fun system command =
    let val result = C_.fromC (Exit_.flushAll (); C_.withString command systemC)
    in
      if result < 0 then C_.fail ()
      else Status (if result mod 128 = 0 then result div 256 else 128 + result mod 128)
    end

  fun getEnv name = case C_.withString name getenv of 0 => NONE | value => SOME (C_.stringAt value)

  fun sleep time =
    if Time.<= (time, Time.zeroTime) then ()
    else (storeTime_ (C_.scratch, time); while nanosleep (C_.scratch, C_.scratch) <> 0 do ())
end

structure OS_IO_ =
struct
  val pollC = _import "poll" : int * int * int32_ -> int32_
  val isatty = _import "isatty" : int32_ -> int32_

  datatype iodesc = Descriptor of int32_
  fun hash (Descriptor fd) = Word.fromInt (C_.fromC fd)
  fun compare (Descriptor a, Descriptor b) = Int32.compare (a, b)

  datatype iodesc_kind = Kind of int
  structure Kind =
  struct
    val (file, dir, symlink) = (Kind Status_.regular, Kind Status_.directory, Kind Status_.link)
    val (pipe, socket, device, tty) = (Kind Status_.pipe, Kind Status_.socket, Kind Status_.character, Kind 0)
  end
  fun kind (Descriptor fd) =
    let
      val found = (Status_.fetch (C_.fromC fd, "", Status_.emptyPath); Kind (Status_.fileType ()))
      val known = let open Kind in [file, dir, symlink, pipe, socket] end
    in
      if isatty fd = 1 then Kind.tty else getOpt (List.find (fn kind => kind = found) known, Kind.device)
    end

  (* A descriptor and the events of `struct pollfd`. *)
  datatype poll_desc = Wanted of iodesc * word
  datatype poll_info = Ready of poll_desc * word
  exception Poll
  val (input, priority, output, hungUp) = (0w1, 0w2, 0w4, 0w16)
  fun pollDesc descriptor = SOME (Wanted (descriptor, 0w0))
  fun pollToIODesc (Wanted (descriptor, _)) = descriptor
  fun wanting event (Wanted (descriptor, events)) = Wanted (descriptor, Word.orb (events, event))
  fun pollIn wanted = wanting input wanted
  fun pollOut wanted = wanting output wanted
  fun pollPri wanted = wanting priority wanted
  fun has event (Ready (_, events)) = Word.andb (events, event) <> 0w0
  fun isIn ready = has (input + hungUp) ready
  fun isOut ready = has output ready
  fun isPri ready = has priority ready
  fun infoToPollDesc (Ready (wanted, _)) = wanted

  fun poll (list, timeout) =
    let
      val all = vector list
      fun slot i = if 8 * i < C_.scratchSize then C_.scratch + 8 * i else raise Poll
      fun store (i, Wanted (Descriptor fd, events)) =
        C_.storeInt (slot i, C_.fromC fd + Word.toInt events * 0x100000000)
      fun collect (i, wanted, ready) =
        case Word.>> (Word.fromInt (C_.loadInt (slot i)), 0w48) of
          0w0 => ready
        | events => Ready (wanted, events) :: ready
      val wait = case timeout of NONE => ~1 | SOME time => Int32.fromLarge (Time.toMilliseconds time)
    in
      Vector.appi store all; C_.check (pollC (C_.scratch, Vector.length all, wait)); Vector.foldri collect [] all
    end
  fun isReadable fd = not (null (poll ([Wanted (Descriptor fd, input)], SOME Time.zeroTime)))
end

structure OS : OS =
struct
  open C_
  structure FileSys = FileSys_ and IO = OS_IO_ and Path = Path_ and Process = Process_
end

(* The one part of Posix that portable programs rely on: the only way to choose an exit status. *)
structure Posix =
struct
  structure Process = struct fun exit status = Exit_.halt (Word8.toInt status) end
end
