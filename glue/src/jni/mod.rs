//! `check-jni`: infers the Java class behind each reference and ID, and checks it against class
//! files.
//!
//! A reference has an upper bound, not one class, and a use is faulty only if no object can fit
//! both. That is what spares code that relies on subtyping, or on a cast that Java's generics hide.

mod arguments;
mod calls;
mod domain;
mod fact;
mod hierarchy;
mod lookup;
mod mangling;
mod natives;
mod protocol;
mod uses;

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::path::PathBuf;

use jflint_frontend_jvml::classes::{Classes, MethodId};
use rustc_hash::FxHashSet;

use crate::Error;
use crate::c::model::{FunctionId, Program};
use crate::c::{self, Interface, Sources};
use crate::flow;
use crate::report::{self, Finding, Kind, Location};
use hierarchy::Hierarchy;

pub fn check(sources: &Sources, classes: &Classes) -> Result<Vec<Finding>, Error> {
    let program = c::read(sources, &Headers(classes.jdk().home().join("include")))?;
    let checker = Checker {
        program: &program,
        java: Hierarchy::new(classes),
        natives: RefCell::default(),
        probes: RefCell::default(),
        releases: RefCell::default(),
    };
    let misnamed = checker.bind_by_name();
    let mut findings = flow::explore(&program, &checker);
    checker.weigh_leaks(&mut findings);
    for finding in &mut findings {
        let mut places = finding.notes.iter().map(|note| note.at).chain([finding.at]);
        if places.any(|at| checker.probes.borrow().contains(&at)) {
            finding.kind = Kind::Undecided;
        }
    }
    let natives = checker.natives.borrow();
    findings.extend(misnamed.into_iter().filter(|(id, _)| !natives.contains_key(id)).map(|f| f.1));
    for (&function, methods) in natives.iter() {
        findings.extend(methods.iter().find_map(|&method| checker.check_header(function, method)));
    }
    findings.extend(checker.java.unreadable());
    Ok(report::settle(findings))
}

struct Checker<'a> {
    program: &'a Program,
    java: Hierarchy<'a>,
    /// The native methods that each function implements, by its name or by `RegisterNatives`.
    natives: RefCell<BTreeMap<FunctionId, Vec<MethodId>>>,
    /// Look-ups of what may be absent, whose failure the code expects and clears.
    probes: RefCell<FxHashSet<Location>>,
    /// Acquisitions that some path releases.
    releases: RefCell<FxHashSet<Location>>,
}

struct Headers(PathBuf);

impl Interface for Headers {
    fn header_folders(&self) -> Vec<PathBuf> {
        vec![self.0.clone(), self.0.join(std::env::consts::OS)]
    }

    fn advice(&self, header: &str) -> Option<&'static str> {
        matches!(header, "jni.h" | "jni_md.h")
            .then_some("name a full JDK, which has an include folder, with --jdk or JAVA_HOME")
    }
}
