//! How the runtime is compiled. The build script and cross builds share this file.

use std::path::Path;
use std::process::Command;

/// The name of the object file that [`compile`] leaves in its output folder.
pub const OBJECT: &str = "runtime.o";

/// Compiles `abi/src` and `runtime/src` under `root` into one object file, with the parts of `core`
/// that they use. Both folders are absolute.
pub fn compile(rustc: &Path, root: &Path, triple: &str, out: &Path) -> Result<(), String> {
    let abi = out.join("libjflint_abi.rlib");
    let run = |name: &str, source: &str, arguments: &[&str]| {
        let mut command = Command::new(rustc);
        command.current_dir(root).args([source, "--crate-name", name, "--target", triple]);
        command.args(["--edition=2024", "--cap-lints=allow", "-Copt-level=3", "-Cpanic=abort"]);
        command.args([
            "-Ccodegen-units=1",
            "-Crelocation-model=static",
            "-Cforce-frame-pointers=yes",
        ]);
        if triple.starts_with("x86_64") {
            command.arg("-Ctarget-cpu=x86-64-v2");
        }
        let output = command.args(arguments).arg("--out-dir").arg(out).output();
        let output = output.map_err(|error| format!("cannot run {}: {error}", rustc.display()))?;
        if output.status.success() {
            Ok(())
        } else {
            Err(String::from_utf8_lossy(&output.stderr).into_owned())
        }
    };
    run("jflint_abi", "abi/src/lib.rs", &["--crate-type=rlib"])?;
    let extern_abi = format!("--extern=jflint_abi={}", abi.display());
    // Without `link`, rustc leaves `core` out of the link-time optimisation.
    let emit = format!("--emit=link,obj={}", out.join(OBJECT).display());
    let arguments =
        ["--crate-type=staticlib", "--cfg=jflint_embedded", "-Clto=fat", &extern_abi, &emit];
    run("jflint_runtime", "runtime/src/lib.rs", &arguments)
}
