//! The passes over jflint's IL.
