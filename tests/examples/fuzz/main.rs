//! The long run of the fuzzer. `docs/fuzzing.md` describes it.

mod folder;
mod watch;
mod worker;

use std::io;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode, Stdio};
use std::sync::Mutex;

use clap::Parser;
use folder::{Folder, Tally};
use tpk_tests::fuzz::{Finding, Target, Trial, check};

/// Tries tpk's languages on mutated programs, and its machines on random words.
#[derive(Parser)]
#[command(name = "fuzz")]
struct Options {
    /// Ids of languages, or machine:ID [default: all]
    targets: Vec<Target>,
    /// The CPU time for each target
    #[arg(long, default_value_t = 300)]
    seconds: u32,
    /// How many targets are tried at once
    #[arg(long, default_value_t = 2, value_parser = clap::value_parser!(u16).range(1..))]
    jobs: u16,
    /// The same seed gives the same trials
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The folder in which findings/ is made
    #[arg(long, default_value = "target/fuzz")]
    folder: PathBuf,
    /// Try the trial in one finding's file again
    #[arg(long, value_name = "FILE", conflicts_with = "targets")]
    replay: Option<PathBuf>,
    /// Be the process that tries one target
    #[arg(long, hide = true, requires = "targets")]
    worker: bool,
}

fn main() -> ExitCode {
    let options = Options::parse();
    let is_clean = match &options.replay {
        Some(file) => replay(file),
        None if options.worker => worker::work(options.targets[0], &options).map(|()| true),
        None => campaign(&options),
    };
    match is_clean {
        Ok(is_clean) => ExitCode::from(u8::from(!is_clean)),
        Err(error) => {
            eprintln!("fuzz: {error}");
            ExitCode::from(2)
        }
    }
}

fn replay(file: &Path) -> io::Result<bool> {
    let trial = std::fs::read_to_string(file).map_err(|error| error.to_string());
    let trial = trial.and_then(|text| Trial::read(&text));
    let trial = trial.map_err(|why| io::Error::other(format!("{}: {why}", file.display())))?;
    watch::start(|finding| println!("{}", finding.kind));
    let result = check(&trial);
    match &result {
        Ok(_) => println!("nothing found"),
        Err(Finding { kind, detail }) => println!("{kind}\n{}", detail.escape_debug()),
    }
    Ok(result.is_ok())
}

fn campaign(options: &Options) -> io::Result<bool> {
    let targets = if options.targets.is_empty() { Target::all() } else { options.targets.clone() };
    let queue = Mutex::new(targets.into_iter());
    let next = || queue.lock().expect("no panic under the lock").next();
    println!("{:<20}  CPU s     trials  accepted   ran  findings", "target");
    let job = || std::iter::from_fn(next).map(|target| supervise(target, options)).sum();
    let findings: io::Result<usize> = std::thread::scope(|scope| {
        let jobs: Vec<_> = (0..options.jobs).map(|_| scope.spawn(job)).collect();
        jobs.into_iter().map(|job| -> io::Result<usize> { job.join().expect("a job") }).sum()
    });
    let findings = findings?;
    if findings > 0 {
        println!("The findings are in {}.", options.folder.join("findings").display());
    }
    Ok(findings == 0)
}

/// Gives a target its time, in as many processes as it takes, and counts its findings.
fn supervise(target: Target, options: &Options) -> io::Result<usize> {
    let folder = Folder::new(&options.folder, target);
    folder.begin()?;
    let (mut tally, mut seed) = (Tally::default(), options.seed);
    while tally.seconds < options.seconds.into() {
        let worker = Command::new(std::env::current_exe()?)
            .args(["--worker", &target.to_string(), "--seed", &seed.to_string()])
            .args(["--seconds", &options.seconds.to_string(), "--folder"])
            .arg(&options.folder)
            .stdin(Stdio::null())
            .output()?;
        let (before, (now, trial)) = (tally.trials, folder.progress()?);
        let last_words = String::from_utf8_lossy(&worker.stderr);
        tally = now;
        if tally.trials == before && !worker.status.success() {
            return Err(io::Error::other(format!("{target} could not be started: {last_words}")));
        }
        if let (Some(trial), false) = (trial, worker.status.success()) {
            let kind = match last_words.contains("overflowed its stack") {
                true => "a stack overflow",
                false => "an abort",
            };
            let death = Finding::new(kind, format!("{}: {last_words}", worker.status));
            folder.keep(&trial, &serde_json::from_slice(&worker.stdout).unwrap_or(death))?;
        }
        seed = fastrand::Rng::with_seed(seed).u64(..);
    }
    let findings = folder.end()?;
    let Tally { seconds, trials, accepted, ran } = tally;
    let [accepted, ran] = [accepted, ran].map(|count| 100 * count / trials.max(1));
    println!("{target:<20} {seconds:>6.0} {trials:>10} {accepted:>8}% {ran:>4}% {findings:>9}");
    Ok(findings)
}
