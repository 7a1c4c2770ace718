//! Lowers Java class files to jflint's IL.

pub mod classes;
pub mod classfile;
pub mod classpath;
pub mod lambda_jvm;
