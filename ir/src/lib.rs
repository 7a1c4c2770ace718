//! The typed intermediate language of jflint.
