//! `tpk machine`.

use std::io::Write;

use tpk_app::json::run::{MachineReport, Report};
use tpk_app::lookup;
use tpk_app::view::text::{duration, number, padded};
use tpk_emulators::{Model, counted};
use tpk_languages::Source;

use super::{run, write_json};
use crate::arguments::{Format, Machine};
use crate::failure::Failure;
use crate::files;
use crate::setup::Setup;

const DEFAULT_STEPS: u64 = 500_000_000;

pub(super) fn machine(
    arguments: &Machine,
    setup: &Setup,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let model = lookup::machine(&arguments.machine)?;
    let dumped = dumped(model, &arguments.dump)?;
    let image = Source::new(&files::read(&arguments.image, files::Kind::Image, setup)?.text);
    let mut machine = model.load_image(image.text()).map_err(|error| {
        let line = error.line.map(|line| format!(":{line}")).unwrap_or_default();
        let message = format!("error: {}{line}: {error}", files::name(&arguments.image));
        Failure::Program(tpk_app::view::text::escape_controls(&message))
    })?;
    machine.console_mut().page.set_limit(arguments.limits.max_output);
    let stop = machine.finish(arguments.limits.max_steps.unwrap_or(DEFAULT_STEPS));

    let location = model.write_address(machine.location());
    let cell = |at| Some((model.write_address(at), model.write_word(machine.word(at)?)));
    let store = dumped.into_iter().filter_map(cell);
    if arguments.output.format == Format::Json {
        let run = Report::new(&setup.engine, &*machine, &stop);
        write_json(out, &MachineReport::new(run, &*machine, store.collect()))?;
    } else {
        run::write_page(&*machine, out)?;
        let time =
            machine.seconds().map(|time| format!(", {}", duration(time))).unwrap_or_default();
        writeln!(
            out,
            "{stop}\nlocation {location}, after {}{time}",
            counted(machine.console().steps, "step")
        )?;
        for register in machine.registers() {
            let value = register.value.map(|value| format!("  = {}", number(&value)));
            writeln!(
                out,
                "{} {}{}",
                padded(register.name, 8),
                register.digits,
                value.unwrap_or_default()
            )?;
        }
        for (address, word) in store {
            writeln!(out, "{} {word}", padded(&address, 8))?;
        }
    }
    let for_data = "an image has no tape or cards, so put its data in the store";
    setup
        .engine
        .complaint(&stop, machine.console(), for_data)
        .map_or(Ok(()), |text| Err(Failure::Program(format!("error: {text}"))))
}

/// The addresses in each pair `FIRST LAST`.
fn dumped(model: &Model, bounds: &[String]) -> Result<Vec<usize>, Failure> {
    let address = |text: &String| {
        let wrong =
            || Failure::Usage(format!("--dump: `{text}` is no address of the {}", model.name));
        model.read_address(text).ok_or_else(wrong)
    };
    let bounds = bounds.iter().map(address).collect::<Result<Vec<_>, _>>()?;
    Ok(bounds
        .chunks_exact(2)
        .flat_map(|pair| pair[0].min(pair[1])..=pair[0].max(pair[1]))
        .collect())
}
