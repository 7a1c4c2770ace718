external now : unit -> float = "now" [@@noalloc]
external get : string -> int -> int = "get" "noalloc"
