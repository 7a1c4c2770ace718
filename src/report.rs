//! What a build says when it ends: its time, and where the bytes of the output went.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::Path;
use std::time::Duration;

use jflint_backend::Sizes;

/// The bytes of an executable or of an earlier stage, with their sizes if code was generated.
pub struct Built {
    pub bytes: Vec<u8>,
    pub sizes: Option<Sizes>,
}

impl From<String> for Built {
    fn from(text: String) -> Built {
        Built { bytes: text.into(), sizes: None }
    }
}

impl Built {
    /// One line.
    pub fn summary(&self, output: &Path, time: Duration) -> String {
        let (name, seconds) = (output.display(), time.as_secs_f64());
        let mut line = format!("built {name} in {seconds:.1} s: {}", rounded(self.bytes.len()));
        if let Some(sizes) = &self.sizes {
            let (code, data, count) = (code_size(sizes), sizes.data, sizes.functions.len());
            let (code, data) = (rounded(code), rounded(data));
            let _ = write!(line, ", with {code} of code in {count} functions and {data} of data");
        }
        line
    }

    /// A row for the code of each package, the largest first, and rows for the rest of the bytes.
    pub fn breakdown(&self) -> Option<String> {
        let sizes = self.sizes.as_ref()?;
        let mut packages = BTreeMap::<&str, (usize, usize)>::new();
        for (name, size) in &sizes.functions {
            let (bytes, count) = packages.entry(package_of(name)).or_default();
            *bytes += size;
            *count += 1;
        }
        let mut packages: Vec<_> = packages.into_iter().collect();
        packages.sort_by_key(|&(_, (bytes, _))| Reverse(bytes));
        let whole = self.bytes.len();
        let rest = whole.saturating_sub(code_size(sizes) + sizes.data);
        let code = packages.into_iter().map(|(name, (bytes, count))| (name, bytes, Some(count)));
        let others = [("(data)", sizes.data, None), ("(runtime, tables and symbols)", rest, None)];
        let mut table = format!("{:>10}{:>8}{:>11}  package", "bytes", "share", "functions");
        for (name, bytes, count) in code.chain(others) {
            let share = 100.0 * bytes as f64 / whole as f64;
            let count = count.map_or(String::new(), |count| count.to_string());
            let _ = write!(table, "\n{bytes:>10}{share:>7.1}%{count:>11}  {name}");
        }
        Some(table)
    }
}

fn code_size(sizes: &Sizes) -> usize {
    sizes.functions.iter().map(|(_, size)| size).sum()
}

/// A Java method is named `a.b.Class.method(…)`, and the function that initialises its class
/// `initialize.a.b.Class`. Any other function counts under the first part of its name, which in ML
/// is its structure.
fn package_of(function: &str) -> &str {
    fn outer(name: &str) -> Option<&str> {
        name.rsplit_once('.').map(|(outer, _)| outer)
    }
    let class = match function.split_once('(') {
        Some((method, _)) => outer(method),
        None => function.strip_prefix("initialize."),
    };
    match class {
        Some(class) => outer(class).unwrap_or("(unnamed package)"),
        None => function.split_once('.').map_or("(top level)", |(first, _)| first),
    }
}

fn rounded(bytes: usize) -> String {
    match bytes {
        ..1_000 => format!("{bytes} bytes"),
        1_000..999_500 => format!("{:.0} kB", bytes as f64 / 1e3),
        _ => format!("{:.1} MB", bytes as f64 / 1e6),
    }
}
