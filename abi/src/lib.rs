//! Layouts that jflint's back end and runtime share.
