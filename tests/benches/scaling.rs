//! How the time to translate grows with a program's length. Linear growth gives ratios near 10.

use std::hint::black_box;
use std::time::{Duration, Instant};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, SamplingMode};
use tpk_languages::Source;
use tpk_tests::language;
use tpk_tests::long::{self, Long};

/// The milliseconds of the fastest sample, and whether the program was accepted. `None` if the
/// command line left this benchmark out.
fn measure(
    group: &mut BenchmarkGroup<'_, WallTime>,
    long: &Long,
    statements: usize,
) -> Option<(f64, bool)> {
    let (language, text) = (language(long.id), long.program(statements));
    let (mut samples, mut is_accepted) = (Vec::new(), false);
    group.bench_function(BenchmarkId::new(long.id, statements), |bencher| {
        bencher.iter_custom(|times| {
            let start = Instant::now();
            for _ in 0..times {
                is_accepted = black_box(language.translate(&Source::new(&text))).is_ok();
            }
            let elapsed = start.elapsed();
            samples.push(1e3 * elapsed.as_secs_f64() / times as f64);
            elapsed
        });
    });
    Some((samples.into_iter().reduce(f64::min)?, is_accepted))
}

fn row(group: &mut BenchmarkGroup<'_, WallTime>, long: &Long) -> Option<String> {
    let Long { id, statements, .. } = *long;
    let sizes = [statements / 10, statements, statements * 10];
    let [tenth, whole, tenfold] = sizes.map(|size| measure(group, long, size));
    let ((tenth, _), (whole, _), (tenfold, is_accepted)) = (tenth?, whole?, tenfold?);
    let (first, second) = (whole / tenth, tenfold / whole);
    let fate = if is_accepted { "accepted" } else { "refused" };
    Some(format!(
        "{id:<15} {statements:>10} {tenth:>9.2} {whole:>9.2} {first:>6.1} {tenfold:>12.2} \
         {second:>6.1}  {fate}\n"
    ))
}

fn main() {
    let mut criterion = Criterion::default()
        .sample_size(10)
        .warm_up_time(Duration::from_millis(100))
        .measurement_time(Duration::from_millis(400))
        .nresamples(2_000)
        .configure_from_args();
    let mut group = criterion.benchmark_group("scaling");
    group.sampling_mode(SamplingMode::Flat);
    let rows: String = long::all().filter_map(|long| row(&mut group, long)).collect();
    group.finish();
    if !rows.is_empty() {
        println!("\nlanguage        statements  tenth ms   long ms  ratio   tenfold ms  ratio");
        print!("{rows}");
    }
}
