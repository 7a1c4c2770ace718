//! Finds OCaml's headers, and redefines their macros so that they survive preprocessing.
//!
//! `Int_val(x)` expands to a shift like any other. Each header is therefore read with an appendix
//! that turns its macros into calls of functions named `jflint_*`, which the checker models. The
//! arguments follow a `0` and match `...`, so that they keep their own C types.

use std::path::PathBuf;
use std::process::Command;
use std::{env, fs};

use crate::c::Interface;

const APPENDICES: [(&str, &str); 2] =
    [("caml/mlvalues.h", include_str!("mlvalues.h")), ("caml/memory.h", include_str!("memory.h"))];

pub struct Headers;

impl Interface for Headers {
    fn header_folders(&self) -> Vec<PathBuf> {
        if let Some(stated) = env::var_os("OCAMLLIB") {
            return vec![stated.into()];
        }
        // The compiler on PATH comes first, as it may be one of opam's. Asking it takes a process.
        let path = env::var_os("PATH").unwrap_or_default();
        let compiler = env::split_paths(&path).find(|folder| folder.join("ocamlc").is_file());
        let beside = compiler.map(|folder| folder.with_file_name("lib/ocaml"));
        let asked = std::iter::once_with(|| {
            let output = Command::new("ocamlc").arg("-where").output().ok()?;
            Some(PathBuf::from(String::from_utf8(output.stdout).ok()?.trim()))
        });
        let usual =
            ["/usr/lib/ocaml", "/usr/lib64/ocaml", "/usr/local/lib/ocaml"].map(PathBuf::from);
        let mut folders = beside.into_iter().chain(asked.flatten()).chain(usual);
        folders.find(|folder| folder.join("caml/mlvalues.h").is_file()).into_iter().collect()
    }

    fn rewritten_headers(&self, folders: &[PathBuf]) -> Vec<(PathBuf, String)> {
        let mut rewritten = Vec::new();
        for (header, appendix) in APPENDICES {
            // Some code has `caml` itself on its search path.
            let paths = folders
                .iter()
                .flat_map(|folder| [folder.join(header), folder.with_file_name(header)]);
            for path in paths {
                let text = fs::read(&path)
                    .map(|text| format!("{}\n{appendix}", String::from_utf8_lossy(&text)));
                rewritten.extend(text.ok().map(|text| (path, text)));
            }
        }
        rewritten
    }

    fn advice(&self, header: &str) -> Option<&'static str> {
        header.starts_with("caml/").then_some(
            "install OCaml (on Debian: apt-get install ocaml), or set OCAMLLIB to the folder that holds caml/",
        )
    }
}
