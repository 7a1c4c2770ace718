//! The language-neutral checker of jflint's IL.
