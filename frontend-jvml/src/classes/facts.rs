//! Asks the user's JDK for data that only running it can tell, such as the symbols of each locale.
//!
//! A topic is a program in `java/facts`. What it prints is cached beside the support classes.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::support::{SOURCES, cache_folder, write_whole};
use crate::classpath::{Error, Jdk};

const CACHE_HEADER: &str = "jflint jdk facts 1\n";

pub(crate) fn jdk_facts(jdk: &Jdk, topic: &str) -> Result<String, Error> {
    let path = format!("facts/{topic}.java");
    let (_, source) =
        SOURCES.iter().find(|(own, _)| *own == path).expect("the topic is one of ours");
    let mut hasher = DefaultHasher::new();
    (source, jdk.identity()).hash(&mut hasher);
    let cache =
        cache_folder().map(|folder| folder.join(format!("{topic}-{:016x}", hasher.finish())));
    let cached = cache.as_ref().and_then(|cache| fs::read_to_string(cache).ok());
    if let Some(facts) = cached.as_ref().and_then(|text| text.strip_prefix(CACHE_HEADER)) {
        return Ok(facts.into());
    }
    let java = jdk.tool("java")?;
    let failed = |cause: &dyn std::fmt::Display| {
        Error::in_file(&java, format!("cannot report on {topic}: {cause}"))
    };
    let folder = tempfile::tempdir().map_err(|cause| failed(&cause))?;
    let program = folder.path().join(format!("{topic}.java"));
    fs::write(&program, source).map_err(|cause| failed(&cause))?;
    let mut command = jdk.command("java")?;
    command
        .args([
            "--add-exports=java.base/sun.text=ALL-UNNAMED",
            "--add-exports=java.base/sun.util.locale.provider=ALL-UNNAMED",
        ])
        .arg(&program)
        .env_remove("CLASSPATH");
    let run = command.output().map_err(|cause| failed(&cause))?;
    if !run.status.success() {
        return Err(failed(&String::from_utf8_lossy(&run.stderr)));
    }
    let facts = String::from_utf8(run.stdout).map_err(|cause| failed(&cause))?;
    if let Some(cache) = cache {
        // Without a cache the next build is slower, and no more than that.
        let _ = write_whole(&cache, format!("{CACHE_HEADER}{facts}").as_bytes());
    }
    Ok(facts)
}
