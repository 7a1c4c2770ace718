//! Asks the user's JDK for data that only running it can tell, such as the symbols of each locale.
//!
//! A topic is a program in `java/facts`. What it prints is cached beside the support classes.

use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};

use super::support::{SOURCES, cache_folder, write_whole};
use crate::classpath::{Error, Jdk};

const CACHE_HEADER: &str = "jflint jdk facts 1\n";

/// The packages of locale data, each in `java.base` and with `.ext` in `jdk.localedata`.
const BUNDLES: [&str; 4] = [
    "sun.text.resources",
    "sun.text.resources.cldr",
    "sun.util.resources",
    "sun.util.resources.cldr",
];

pub(crate) fn jdk_facts(jdk: &Jdk, topic: &str) -> Result<String, Error> {
    Ok(String::from_utf8_lossy(&jdk_data(jdk, topic)?).into_owned())
}

/// A question is a topic, and may go on with a space and an argument.
pub(crate) fn jdk_data(jdk: &Jdk, question: &str) -> Result<Vec<u8>, Error> {
    let (topic, argument) = question.split_once(' ').unwrap_or((question, ""));
    let path = format!("facts/{topic}.java");
    let (_, source) =
        SOURCES.iter().find(|(own, _)| *own == path).expect("the topic is one of ours");
    let mut hasher = DefaultHasher::new();
    (source, argument, jdk.identity()).hash(&mut hasher);
    let cache =
        cache_folder().map(|folder| folder.join(format!("{topic}-{:016x}", hasher.finish())));
    let cached = cache.as_ref().and_then(|cache| fs::read(cache).ok());
    if let Some(facts) = cached.as_ref().and_then(|text| text.strip_prefix(CACHE_HEADER.as_bytes()))
    {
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
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "--add-exports=java.base/sun.text=ALL-UNNAMED",
            "--add-exports=java.base/sun.util.locale.provider=ALL-UNNAMED",
        ])
        .args(BUNDLES.map(|package| format!("--add-opens=java.base/{package}=ALL-UNNAMED")))
        .args(
            BUNDLES.map(|package| format!("--add-opens=jdk.localedata/{package}.ext=ALL-UNNAMED")),
        )
        .arg(&program)
        .arg(argument)
        .env_remove("CLASSPATH");
    let run = command.output().map_err(|cause| failed(&cause))?;
    if !run.status.success() {
        return Err(failed(&String::from_utf8_lossy(&run.stderr)));
    }
    if let Some(cache) = cache {
        // Without a cache the next build is slower, and no more than that.
        let _ = write_whole(&cache, &[CACHE_HEADER.as_bytes(), &run.stdout].concat());
    }
    Ok(run.stdout)
}
