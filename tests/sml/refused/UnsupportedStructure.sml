val pid = Posix.ProcEnv.getpid () (* error: the structure `Posix` is not supported *)
