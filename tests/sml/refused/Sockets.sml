val server = INetSock.TCP.socket () (* error: the structure `INetSock` is not supported *)
