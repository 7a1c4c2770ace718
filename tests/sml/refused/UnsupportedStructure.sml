val pid = Posix.ProcEnv.getpid () (* error: `Posix.ProcEnv` is not supported *)
