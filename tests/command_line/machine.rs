//! Builds and executables on a machine that is short of room, or that has other things going on.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use super::{EARLIER, Folder};

fn is_untouched(folder: &Folder) -> bool {
    let mut names = fs::read_dir(folder.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    !names.any(|name| name.to_string_lossy().starts_with(".jflint"))
        && fs::read_to_string(folder.path("out")).unwrap() == EARLIER
}

#[test]
fn a_killed_build_leaves_the_earlier_output() {
    let folder = Folder::new();
    // This linker kills the build that started it, at its last stage.
    folder.write("bin/cc", "#!/bin/sh\nkill -9 $PPID\n").write("tmp/keep", "");
    fs::set_permissions(folder.path("bin/cc"), fs::Permissions::from_mode(0o755)).unwrap();
    let outcome = folder.shell("TMPDIR=$PWD/tmp PATH=$PWD/bin $0 build a.il -o out; echo $?");
    assert!(outcome.stdout == "137\n" && is_untouched(&folder), "{}", outcome.stderr);
}

#[test]
fn a_full_disk_leaves_the_earlier_output() {
    let folder = Folder::new();
    folder.write("a.sml", "val () = print \"a\"");
    // A limit on the size of files makes writes fail as a full disk does: at the output itself, at
    // the object file, and in the linker.
    for (kilobytes, flag) in [(1, "--emit=ir"), (1, ""), (12, "")] {
        let input = if flag.is_empty() { "a.il" } else { "a.sml" };
        let outcome = folder
            .shell(&format!("trap '' XFSZ; ulimit -f {kilobytes}; $0 build {input} {flag} -o out"));
        assert!(outcome.status == Some(1) && is_untouched(&folder), "{}", outcome.stderr);
        assert!(outcome.stderr.contains("too large"), "{}", outcome.stderr);
    }
    folder.refuses_command(
        &mut folder.jflint("build a.il -o /dev/full"),
        &["/dev/full", "no storage space"],
    );
}

#[test]
fn builds_at_once_give_one_whole_output() {
    let folder = Folder::new();
    let outcome = folder
        .shell("for _ in 1 2 3 4; do $0 build a.il -o out & done; wait; $0 build a.il -o alone");
    assert_eq!(outcome.stderr, "");
    assert!(fs::read(folder.path("out")).unwrap() == fs::read(folder.path("alone")).unwrap());
}

#[test]
fn executables_fit_a_small_address_space_and_outlive_a_closed_pipe() {
    let folder = Folder::new();
    let source = r#"class Flood {
        public static void main(String[] args) {
            Object[] kept = new Object[1000];
            for (int i = 0; i < 200_000; i++) kept[i % 1000] = new int[500];
            for (int i = 0; !System.out.checkError(); i++) System.out.println(i);
            System.exit(5);
        }
    }"#;
    folder
        .write("Flood.java", source)
        .write("a.sml", "val () = print (Int.toString (length (List.tabulate (500000, ~))))");
    let outcome = folder.shell(
        "ulimit -v 2000000; $0 build --verify=final Flood.java -o flood && $0 build a.sml -o list && ulimit -v 200000 &&
         ./list && ./flood | head -2; echo ${PIPESTATUS[0]}",
    );
    assert_eq!(outcome.stdout, "5000000\n1\n5\n", "{}", outcome.stderr);
}
