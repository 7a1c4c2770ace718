//! Type erasure, code generation and linking for jflint.
