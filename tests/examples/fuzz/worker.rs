//! The process that tries one target, until its time is up or a trial kills it.

use std::io;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use tpk_tests::fuzz::{Target, Trial, check, fuzzer, shrink};

use crate::folder::{Folder, Tally, note};
use crate::{Options, watch};

/// The CPU time in which a finding is shrunk.
const SHRINKING: Duration = Duration::from_secs(3);

pub fn work(target: Target, options: &Options) -> io::Result<()> {
    let folder = Folder::new(&options.folder, target);
    let mut tally = folder.progress()?.0;
    let earlier = tally.seconds;
    let seconds = move || earlier + watch::used().as_secs_f64();
    let mut fuzzer = fuzzer(target, options.seed);

    let file = Arc::new(Mutex::new(folder.open_progress()?));
    let (watched, shared) = (folder.clone(), Arc::clone(&file));
    watch::start(move |finding| {
        // The time of the trial that ends this process is part of the target's time.
        let mut file = shared.lock().expect("no panic under the lock");
        let (tally, trial) = watched.progress().expect("the progress file");
        let tally = Tally { seconds: seconds(), ..tally };
        note(&mut file, tally, trial.as_ref()).expect("the progress file");
        println!("{}", serde_json::to_string(&finding).expect("plain data"));
        // The lock is kept, so that no later trial takes the blame.
        std::mem::forget(file);
    });
    let write_down = |tally: Tally, trial: Option<&Trial>| {
        watch::reset();
        let mut file = file.lock().expect("no panic under the lock");
        note(&mut file, Tally { seconds: seconds(), ..tally }, trial)
    };

    while seconds() < options.seconds.into() {
        let trial = fuzzer.invent();
        tally.trials += 1;
        write_down(tally, Some(&trial))?;
        match check(&trial) {
            Ok(outcome) => {
                tally.accepted += u64::from(outcome.accepted);
                tally.ran += u64::from(outcome.ran);
                fuzzer.learn(trial, outcome);
            }
            Err(finding) if folder.has(&finding) => {}
            Err(finding) => {
                folder.keep(&trial, &finding)?;
                let end = watch::used() + SHRINKING;
                let (trial, finding) = shrink(trial, finding, |smaller| {
                    write_down(tally, Some(smaller)).is_ok() && watch::used() < end
                });
                folder.keep(&trial, &finding)?;
            }
        }
    }
    write_down(tally, None)
}
