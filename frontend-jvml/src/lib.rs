//! Lowers Java class files to jflint's IL.
