use "other.sml"; (* error: `use` is not supported *)
