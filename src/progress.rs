//! What a build says while it runs: a status line on a terminal, warnings, and `--timings`.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressState, ProgressStyle};
use jflint_ir::Module;

use crate::failure::say;

/// A build that ends sooner than this shows nothing.
const QUIET_PERIOD: Duration = Duration::from_millis(700);

pub struct Progress {
    bar: ProgressBar,
    /// Each stage so far, with its start.
    stages: Mutex<Vec<(String, Instant)>>,
}

impl Progress {
    pub fn start() -> Progress {
        let bar = ProgressBar::with_draw_target(None, ProgressDrawTarget::stderr());
        let progress = Progress { bar, stages: Mutex::default() };
        if !progress.bar.is_hidden() {
            progress.bar.enable_steady_tick(Duration::from_millis(100));
        }
        progress.show("");
        progress
    }

    /// A stage starts, and the one before it has ended.
    pub fn stage(&self, name: &str) {
        self.stages.lock().expect("nothing panics here").push((name.into(), Instant::now()));
        self.show(name);
    }

    /// Replaces the text of the status line.
    pub fn show(&self, status: &str) {
        if self.bar.is_hidden() {
            return;
        }
        let status = status.to_owned();
        let line = move |state: &ProgressState, out: &mut dyn std::fmt::Write| {
            if state.elapsed() > QUIET_PERIOD {
                let _ = write!(out, "[{:5.1} s] {status}", state.elapsed().as_secs_f64());
            }
        };
        let style = ProgressStyle::with_template("{line}").expect("the template is well formed");
        self.bar.set_style(style.with_key("line", line));
    }

    /// Prints to standard error without garbling the status line.
    pub fn say(&self, text: &str) {
        self.bar.suspend(|| say(text));
    }

    /// Prints the total for each stage, in the order in which they first ran.
    pub fn report_timings(&self) {
        let (stages, now) = (self.stages.lock().expect("nothing panics here"), Instant::now());
        let ends = stages.iter().skip(1).map(|stage| stage.1).chain([now]);
        let mut totals: Vec<(&str, Duration)> = Vec::new();
        for ((name, start), end) in stages.iter().zip(ends) {
            match totals.iter_mut().find(|total| total.0 == name) {
                Some(total) => total.1 += end - *start,
                None => totals.push((name, end - *start)),
            }
        }
        let whole: Duration = totals.iter().map(|total| total.1).sum();
        for (name, time) in totals.into_iter().chain([("total", whole)]) {
            let share = 100.0 * time.div_duration_f64(whole);
            self.say(&format!("{name:<24}{:>9.3} s{share:>7.1}%", time.as_secs_f64()));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

impl jflint_optimize::Observer for &Progress {
    fn stage(&mut self, name: &str) {
        Progress::stage(self, name);
    }

    fn dump(&mut self, pass: &str, module: &Module) {
        self.say(&format!("{}\n# This was the IL after {pass}.", jflint_ir::text::print(module)));
    }
}
