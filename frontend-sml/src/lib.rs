//! Lowers Standard ML to jflint's IL.
