//! The collector, unwinder and natives that jflint links into executables.
