//! Every item that rustdoc showed in the latest release, with its type. If one goes or changes, this
//! file does not compile. Add to it at each release, and take nothing out.

#![allow(deprecated, dead_code, clippy::type_complexity)]

use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::{Add, Mul, Neg, RangeInclusive, Sub};
use std::process::ExitCode;
use std::str::FromStr;

use num_bigint::BigUint;
use tpk::{
    Accuracy, Answer, Cause, CountError, Errors, Explanation, InputSet, Inputs, Outcome, Range,
    Reference, Row, SETS, Site, Step, Sweep, Tpk, TpkError, Verdict,
};
use tpk_emulators::{
    Binary, Computation, Console, Decimal, DecimalError, Digits, Event, Exact, Field, Float,
    FloatError, FloatFormat, Frame, ImageError, Item, Limit, MODELS, Machine, Medium, Model,
    NumberForm, Operation, Page, Picture, Place, Printer, RawWord, Register, Rounding,
    SignMagnitude, Stop, Timing, Trace, Value,
};
use tpk_languages::{
    About, Bound, Diagnostic, Domain, Entry, Example, Input, InputError, LANGUAGES, Language,
    Level, Position, Program, Role, Severity, Source, Span, Stage, Symbol,
};

/// A type has these traits.
macro_rules! is {
    ($type:ty: $($traits:tt)+) => {{
        fn has<T: $($traits)+>() {}
        has::<$type>();
    }};
}

/// A struct has these fields. With `and no more`, a caller may build it from them.
macro_rules! fields {
    ($name:ident { $($field:ident: $type:ty),+ }) => {
        $(let _: fn(&mut $name) -> &mut $type = |it| &mut it.$field;)+
    };
    ($name:ident { $($field:ident: $type:ty),+ } and no more) => {
        let _ = |$($field: $type),+| $name { $($field),+ };
    };
}

/// A caller's own machine and language, which write only the methods that were required.
#[derive(Clone)]
struct Own(Console, &'static About);

impl Machine for Own {
    fn model(&self) -> &'static Model {
        self.1.machine
    }

    fn console(&self) -> &Console {
        &self.0
    }

    fn console_mut(&mut self) -> &mut Console {
        &mut self.0
    }

    fn obey(&mut self, _: &mut Trace) -> Result<(), Stop> {
        self.0.page.print(".")
    }

    fn location(&self) -> usize {
        0
    }

    fn order(&self) -> String {
        "print".into()
    }

    fn registers(&self) -> Vec<Register> {
        Vec::new()
    }

    fn word(&self, _: usize) -> Option<RawWord> {
        None
    }
}

impl Language for Own {
    fn about(&self) -> &'static About {
        self.1
    }

    fn translate(&self, source: &Source) -> Result<Program, Vec<Diagnostic>> {
        LANGUAGES[0].translate(source)
    }
}

#[test]
fn a_callers_own_machine_runs_by_the_provided_methods() {
    let mut machine = Own(Console::default(), LANGUAGES[0].about());
    machine.run(2);
    assert_eq!(machine.finish(5), Stop::Limit(Limit::Steps(5)));
    assert_eq!((machine.console().steps, machine.console().page.text()), (5, ".....".into()));
}

fn emulators() {
    let _: fn(bool, u64, i32) -> Decimal = Decimal::new;
    let _: fn(&Exact, i32, Rounding) -> Decimal = Decimal::with_places;
    let _: fn(&Exact, u32) -> Decimal = Decimal::significant;
    let _: fn(Decimal) -> Decimal = Decimal::trimmed;
    let _: fn(&Decimal) -> bool = Decimal::is_negative;
    let _: fn(&Decimal) -> &BigUint = Decimal::digits;
    let _: fn(&Decimal) -> i32 = Decimal::exponent;
    let _: fn(&Decimal) -> Exact = Decimal::exact;
    let _: fn(&Decimal) -> String = Decimal::positional;
    is!(Decimal: Send + Sync + Clone + Debug + PartialEq + Eq + From<i64> + FromStr + Display);

    let _ = [DecimalError::Malformed, DecimalError::TooLong, DecimalError::Exponent];
    is!(DecimalError: Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display);

    let _: fn(Exact) -> num_rational::BigRational = |same| same;

    let _ = [Rounding::Truncate, Rounding::HalfUp];
    let _: fn(Rounding, &Exact, u32, i32) -> BigUint = Rounding::magnitude;
    is!(Rounding: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    let _: fn(u32, i32) -> Exact = tpk_emulators::power;

    let _: Float = Float::ZERO;
    let _: fn(Float) -> bool = Float::is_zero;
    let _: fn(Float) -> Float = Float::abs;
    is!(Float: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Neg + Ord + PartialOrd);

    let _ = [
        FloatError::Overflow,
        FloatError::Underflow,
        FloatError::DivisionByZero,
        FloatError::NegativeRoot,
    ];
    is!(FloatError: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Error + Display);

    let _: fn(&FloatFormat, &Exact) -> Result<Float, FloatError> = FloatFormat::convert;
    let _: fn(&FloatFormat, Float) -> Exact = FloatFormat::value;
    let _: fn(&FloatFormat, Float) -> Exact = FloatFormat::unit;
    let _: fn(&FloatFormat, Float, Float) -> Result<Float, FloatError> = FloatFormat::add;
    let _: fn(&FloatFormat, Float, Float) -> Result<Float, FloatError> = FloatFormat::multiply;
    let _: fn(&FloatFormat, Float, Float) -> Result<Float, FloatError> = FloatFormat::divide;
    let _: fn(&FloatFormat, Float, u8) -> Result<Float, FloatError> = FloatFormat::root;
    is!(FloatFormat: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    fields!(ImageError { line: Option<usize>, message: String });
    is!(ImageError: Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display);

    fields!(Console { steps: u64, nanoseconds: u64, page: Page, stop: Option<Stop> });
    is!(Console: Send + Sync + Clone + Debug + Default + PartialEq + Eq);

    let _: fn(u64) -> Limit = Limit::Steps;
    let _: fn(usize) -> Limit = Limit::Output;
    let _: fn(usize) -> Limit = Limit::Frames;
    let _: fn(usize) -> Limit = Limit::Heap;
    let _: fn(String) -> Limit = Limit::Model;
    is!(Limit: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _: fn(&Own) -> &'static Model = <Own as Machine>::model;
    let _: fn(&Own) -> &Console = <Own as Machine>::console;
    let _: fn(&mut Own) -> &mut Console = <Own as Machine>::console_mut;
    let _: fn(&mut Own, &mut Trace) -> Result<(), Stop> = <Own as Machine>::obey;
    let _: fn(&Own) -> usize = <Own as Machine>::location;
    let _: fn(&Own) -> String = <Own as Machine>::order;
    let _: fn(&Own) -> bool = <Own as Machine>::packs_orders;
    let _: fn(&Own) -> Vec<Register> = <Own as Machine>::registers;
    let _: fn(&Own, usize) -> Option<RawWord> = <Own as Machine>::word;
    let _: fn(&Own, usize) -> Option<Picture> = <Own as Machine>::picture;
    let _: fn(&Own) -> usize = <Own as Machine>::bytes;
    let _: fn(&mut Own, Option<&str>) -> bool = <Own as Machine>::feed;
    let _: fn(&mut Own, &mut Trace) = <Own as Machine>::step;
    let _: fn(&mut Own, u64) = <Own as Machine>::run;
    let _: fn(&mut Own, u64) -> Stop = <Own as Machine>::finish;
    let _: fn(&Own) -> Option<f64> = <Own as Machine>::seconds;

    fields!(Register { name: &'static str, digits: String, value: Option<Exact> });
    let _: fn(&'static str, u8) -> Register = Register::new;
    let _: fn(Register, Exact) -> Register = Register::with_value;
    is!(Register: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _: fn(String) -> Stop = Stop::Halted;
    let _: fn(String) -> Stop = Stop::Fault;
    let _: fn(String) -> Stop = Stop::OutOfInput;
    let _: fn(Limit) -> Stop = Stop::Limit;
    let _ =
        |(Stop::Halted(..) | Stop::Fault(..) | Stop::OutOfInput(..) | Stop::Limit(..)): Stop| ();
    is!(Stop: Send + Sync + Clone + Debug + PartialEq + Eq + Display);

    fields!(Frame { code: u8, glyph: char } and no more);
    is!(Frame: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    let _: fn(Vec<String>) -> Medium = Medium::Cards;
    let _ = |title: String, channels: u8, sprocket: u8, frames: Vec<Frame>| Medium::PaperTape {
        title,
        channels,
        sprocket,
        frames,
    };
    let _: fn(Vec<String>) -> Medium = Medium::Drawing;
    let _ = |title: String, lines: Vec<String>| Medium::Text { title, lines };
    is!(Medium: Send + Sync + Clone + Debug + PartialEq + Eq + Display);

    fields!(Model { id: &'static str, name: &'static str, word_size: &'static str, store_size: usize, timing: Timing, printer: Printer, numbers: &'static [&'static NumberForm] });
    let _: fn(&Model, usize) -> String = Model::write_address;
    let _: fn(&Model, &str) -> Option<usize> = Model::read_address;
    let _: fn(&Model, RawWord) -> String = Model::write_word;
    let _: fn(&Model, &str) -> Option<RawWord> = Model::read_word;
    let _: fn(&Model) -> &'static str = Model::word_form;
    let _: fn(&Model, &str) -> Result<Box<dyn Machine>, ImageError> = Model::load_image;
    is!(Model: Send + Sync + Debug);

    let _ = [Printer::Typewriter, Printer::LinePrinter];
    is!(Printer: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    let _ = |(Timing::Documented | Timing::Estimated | Timing::NeverBuilt): Timing| ();
    is!(Timing: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    fields!(Field { name: &'static str, digits: String, meaning: String });
    is!(Field: Send + Sync + Clone + Debug + PartialEq + Eq);

    fields!(NumberForm { name: &'static str, cells: usize });
    let _: fn(&NumberForm) -> Option<i32> = NumberForm::scale;
    let _: fn(&NumberForm, &Exact) -> Option<Vec<RawWord>> = NumberForm::encode;
    let _: fn(&NumberForm, &[RawWord]) -> Option<Exact> = NumberForm::decode;
    let _: fn(&NumberForm, &[RawWord]) -> Vec<Field> = NumberForm::fields;
    let _: fn(&NumberForm, &Exact) -> [Option<Exact>; 2] = NumberForm::neighbours;
    is!(NumberForm: Send + Sync + Debug);

    fields!(Item { value: Value, clipped: bool });
    let _: fn(Value) -> Item = Item::new;
    let _: fn(Item, bool) -> Item = Item::clipped;
    is!(Item: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _: usize = Page::DEFAULT_LIMIT;
    let _: fn(&Page) -> usize = Page::limit;
    let _: fn(&mut Page, usize) = Page::set_limit;
    let _: fn(&mut Page, &str) -> Result<(), Stop> = Page::print;
    let _: fn(&mut Page, Item) = Page::record;
    let _: fn(&mut Page, char) -> Result<(), Stop> = Page::type_character;
    let _: fn(&Page) -> String = Page::text;
    let _: fn(&Page) -> usize = Page::characters;
    let _: fn(&Page) -> Option<&str> = |page| page.lines().next_back();
    let _: fn(&Page) -> Option<Item> = |page| page.items().next();
    let _: fn(&Page) -> usize = Page::item_count;
    is!(Page: Send + Sync + Clone + Debug + PartialEq + Eq + Default);

    let _: fn(Decimal) -> Value = Value::Number;
    let _: fn(String) -> Value = Value::Text;
    let _ = |(Value::Number(..) | Value::Text(..)): Value| ();
    let _: fn(&str) -> Value = Value::read;
    is!(Value: Send + Sync + Clone + Debug + PartialEq + Eq);

    fields!(Picture { title: &'static str, lines: Vec<String>, lit: Vec<(usize, std::ops::Range<usize>)> });
    let _: fn(&'static str) -> Picture = Picture::new;
    let _: fn(&mut Picture, String, bool) = Picture::push;
    is!(Picture: Send + Sync + Clone + Debug + Default + PartialEq + Eq);

    fields!(Computation { operation: Operation, operands: Vec<(Place, Exact)>, to: Place, result: Exact, unit: Exact, overflow: bool, scale: Option<i32> });
    let _: fn(Operation, Vec<(Place, Exact)>, Place, Exact) -> Computation = Computation::new;
    let _: fn(Computation, Exact) -> Computation = Computation::with_unit;
    let _: fn(Computation, i32) -> Computation = Computation::with_scale;
    let _: fn(Computation, bool) -> Computation = Computation::with_overflow;
    is!(Computation: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _ = |from: Vec<Place>, to: Place| Event::Moved { from, to };
    let _: fn(Box<Computation>) -> Event = Event::Computed;
    let _: fn(&Event) -> Vec<Place> = Event::sources;
    let _: fn(&Event) -> Place = Event::target;
    is!(Event: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _: fn(i32) -> Operation = Operation::Power;
    let _: fn(u8) -> Operation = Operation::Root;
    let _: fn(&'static str) -> Operation = Operation::Other;
    let _ = [
        Operation::Read,
        Operation::Print,
        Operation::Convert,
        Operation::Shift,
        Operation::Add,
        Operation::Subtract,
        Operation::Multiply,
        Operation::AddProduct,
        Operation::SubtractProduct,
        Operation::Divide,
        Operation::Negate,
        Operation::Absolute,
    ];
    is!(Operation: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    let _: fn(&'static str) -> Place = Place::Register;
    let _: fn(usize) -> Place = Place::Cell;
    let _: fn(usize) -> Place = Place::Input;
    let _ = [Place::Page];
    is!(Place: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Hash);

    let _: fn() -> Trace = Trace::off;
    let _: fn() -> Trace = Trace::on;
    let _: fn(&Trace) -> bool = Trace::is_on;
    let _: fn(&mut Trace, [Place; 2], Place) = Trace::moved;
    let _: fn(&mut Trace, fn() -> Computation) = Trace::computed;
    let _: fn(&mut Trace) -> Vec<Event> = Trace::take;
    is!(Trace: Send + Sync + Debug);

    let _: fn(u32) -> Option<Binary<u32, 20>> = Binary::<u32, 20>::new;
    let _: fn(u32) -> Binary<u32, 20> = Binary::<u32, 20>::wrapping;
    let _: fn(i128) -> Binary<u32, 20> = Binary::<u32, 20>::from_signed;
    let _: fn(Binary<u32, 20>) -> u32 = Binary::<u32, 20>::bits;
    let _: fn(Binary<u32, 20>) -> i128 = Binary::<u32, 20>::signed;
    let _: fn(Binary<u32, 20>) -> bool = Binary::<u32, 20>::is_negative;
    is!(Binary<u32, 20>: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Add + Sub + Mul);

    let _: u64 = Digits::<14>::MODULUS;
    let _: fn(u64) -> Option<Digits<14>> = Digits::<14>::new;
    let _: fn(u128) -> Digits<14> = Digits::<14>::wrapping;
    let _: fn(Digits<14>) -> u64 = Digits::<14>::value;
    is!(Digits<14>: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + Display);

    let _: fn(RawWord) -> u128 = |same| same;

    let _: u64 = SignMagnitude::<36>::MAGNITUDE;
    let _: fn(u64) -> Option<SignMagnitude<36>> = SignMagnitude::<36>::new;
    let _: fn(u64) -> SignMagnitude<36> = SignMagnitude::<36>::wrapping;
    let _: fn(bool, u64) -> SignMagnitude<36> = SignMagnitude::<36>::from_parts;
    let _: fn(SignMagnitude<36>) -> u64 = SignMagnitude::<36>::bits;
    let _: fn(SignMagnitude<36>) -> bool = SignMagnitude::<36>::is_negative;
    let _: fn(SignMagnitude<36>) -> u64 = SignMagnitude::<36>::magnitude;
    let _: fn(SignMagnitude<36>) -> i64 = SignMagnitude::<36>::signed;
    is!(SignMagnitude<36>: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + Neg);

    let _: &[&Model] = MODELS;

    let _: fn(&str) -> Option<&'static Model> = tpk_emulators::find;

    const _: (Trace, Trace) = (Trace::on(), Trace::off());
}

fn languages() {
    fields!(Diagnostic { severity: Severity, span: Span, message: String, hint: Option<String> });
    is!(Diagnostic: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _ = |(Severity::Error | Severity::Warning): Severity| ();
    is!(Severity: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    let _: fn(Vec<Decimal>) -> Input = Input::values;
    let _: fn(String) -> Input = Input::medium;
    let _: fn() -> Input = Input::open;
    let _: fn(Input, Vec<u8>) -> Input = Input::with_switches;
    is!(Input: Send + Sync + Clone + Debug + Default);

    fields!(InputError { index: Option<usize>, message: String });
    is!(InputError: Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display);

    fields!(About { id: &'static str, name: &'static str, year: u16, authors: &'static str, machine: &'static Model, level: Level, extension: &'static str, bound: Bound, step_limit: u64, tpk: Option<&'static str>, examples: &'static [Example] });
    is!(About: Send + Sync + Debug);

    fields!(Bound { relative: f64, absolute: f64 });
    is!(Bound: Send + Sync + Clone + Copy + Debug + PartialEq);

    let _ = [Domain::Reals, Domain::Integers, Domain::Naturals];
    let _: fn(Domain, &Decimal) -> Decimal = Domain::admit;
    is!(Domain: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    fields!(Example { name: &'static str, summary: &'static str, source: &'static str, input: &'static str });
    is!(Example: Send + Sync + Debug);

    let _: fn(&Own) -> &'static About = <Own as Language>::about;
    let _: fn(&Own) -> &'static str = <Own as Language>::why_no_tpk;
    let _: fn(&Own, &Source) -> Result<Program, Vec<Diagnostic>> = <Own as Language>::translate;

    let _ = [Level::Orders, Level::Words];
    is!(Level: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    let _: fn(&str) -> Result<Vec<Decimal>, InputError> = tpk_languages::read_numbers;

    fields!(Entry { address: usize, word: String, text: String, role: Role, span: Option<Span> });
    is!(Entry: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _: fn(&Program, &Input) -> Result<Box<dyn Machine>, InputError> = Program::load;
    let _: fn(&Program, &Input, &mut Trace) -> Result<Box<dyn Machine>, InputError> =
        Program::load_traced;
    let _: fn(&Program, &[u8]) -> Result<(), InputError> = Program::check_switches;
    let _: fn(&Program) -> &[Entry] = Program::listing;
    let _: fn(&Program, usize) -> Option<&Entry> = Program::entry_at;
    let _: fn(&Program) -> &[Symbol] = Program::symbols;
    let _: fn(&Program, usize) -> Option<&Symbol> = Program::symbol_at;
    let _: fn(&Program) -> &Medium = Program::medium;
    let _: fn(&Program) -> &[Stage] = Program::stages;
    let _: fn(&Program) -> Option<Domain> = Program::reads;
    let _: fn(&Program) -> bool = Program::is_interactive;
    let _: fn(&Program) -> &[Diagnostic] = Program::warnings;
    is!(Program: Send + Sync);

    let _ = [Role::Order, Role::Data, Role::Host, Role::Note];
    is!(Role: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    fields!(Stage { name: &'static str, title: &'static str });
    let _: fn(&Stage) -> String = Stage::text;
    is!(Stage: Send + Sync);

    fields!(Symbol { name: String, address: usize, form: &'static NumberForm });
    is!(Symbol: Send + Sync + Clone + Debug);

    fields!(Position { line: usize, column: usize } and no more);
    is!(Position: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    let _: fn(&Source) -> Vec<(Span, Decimal)> = Source::numerals;
    let _: fn(&str) -> Source = Source::new;
    let _: fn(&Source) -> &str = Source::text;
    let _: fn(&Source, usize) -> Position = Source::position;
    let _: fn(&Source, Span) -> RangeInclusive<usize> = Source::lines_of;
    let _: fn(&Source, usize) -> &str = Source::line;
    is!(Source: Send + Sync + Clone + Debug + PartialEq + Eq);

    fields!(Span { start: usize, end: usize } and no more);
    is!(Span: Send + Sync + Clone + Copy + Debug + Default + PartialEq + Eq + PartialOrd + Ord + From<std::ops::Range<usize>>);

    let _: &[&dyn Language] = LANGUAGES;

    let _: fn(&str) -> Option<&'static dyn Language> = tpk_languages::find;
    let _: fn(Diagnostic) -> Vec<Diagnostic> = Vec::from;
}

fn algorithm() {
    let _ = |correct: u32, first_wrong: Option<i32>| Accuracy::Digits { correct, first_wrong };
    let _ = |(Accuracy::Exact | Accuracy::Digits { .. }): Accuracy| ();
    let _: fn(&Decimal, &Exact) -> Accuracy = Accuracy::of;
    is!(Accuracy: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    fields!(Outcome { about: &'static About, domain: Domain, rows: Vec<Row>, printed: String, steps: u64, seconds: Option<f64> });
    let _: fn(&Outcome) -> Option<Accuracy> = Outcome::least_accuracy;
    is!(Outcome: Send + Sync + Clone + Debug);

    let _: fn(&dyn Language) -> Result<Tpk, TpkError> = Tpk::new;
    let _: fn(&'static About, Source, Program) -> Tpk = Tpk::from_program;
    let _: fn(Tpk, u64) -> Tpk = Tpk::with_max_steps;
    let _: fn(&Tpk) -> &'static About = Tpk::about;
    let _: fn(&Tpk) -> &Source = Tpk::source;
    let _: fn(&Tpk) -> &Program = Tpk::program;
    let _: fn(&Tpk, &Inputs) -> Option<Box<dyn Machine>> = Tpk::load;
    let _: fn(&Tpk, &Inputs) -> Outcome = Tpk::judge;
    let _: fn(&Tpk, &Inputs, usize) -> Option<(Row, Option<Explanation>)> = Tpk::explain;
    let _: fn(&Tpk, &Range, u64, fn(u64)) -> Sweep = Tpk::sweep;
    is!(Tpk: Send + Sync);

    let _: fn(&'static str, &'static str) -> TpkError = TpkError::Absent;
    let _: fn(&'static str) -> TpkError = TpkError::Refused;
    is!(TpkError: Send + Sync + Clone + Debug + PartialEq + Eq + Error + Display);

    fields!(Explanation { steps: Vec<Step>, item: Result<Item, Stop>, reaches_page: bool });
    let _: u64 = Explanation::STEP_LIMIT;
    let _: fn(&Program, &Input, usize, u64) -> Result<Explanation, InputError> =
        Explanation::of_item;
    let _: fn(Explanation, &Source, &Program, &Model) -> Explanation = Explanation::with_constants;
    let _: fn(&Explanation) -> Option<usize> = Explanation::worst;
    is!(Explanation: Send + Sync + Clone + Debug);

    let _: fn(Span) -> Site = Site::Statement;
    let _: fn(Option<Span>) -> Site = Site::Library;
    let _: fn(Span) -> Site = Site::Constant;
    let _: fn(Site) -> Option<Span> = Site::span;
    is!(Site: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    fields!(Step { step: u64, location: Option<usize>, site: Site, computation: Computation, word: Option<String>, exact: Option<Exact>, effect: f64 });
    let _: fn(&Step) -> Option<Exact> = Step::error_in_units;
    let _: fn(&Step) -> bool = Step::is_exact;
    is!(Step: Send + Sync + Clone + Debug);

    is!(CountError: Send + Sync + Clone + Copy + Debug + PartialEq + Eq + Error + Display);

    fields!(InputSet { name: &'static str, summary: &'static str });
    let _: fn(&str) -> Option<&'static InputSet> = InputSet::find;
    let _: fn(&InputSet) -> Inputs = InputSet::inputs;
    is!(InputSet: Send + Sync + Debug);

    let _: usize = Inputs::COUNT;
    let _: fn(Vec<Decimal>) -> Result<Inputs, CountError> = Inputs::new;
    let _: fn(&Inputs) -> &[Decimal] = Inputs::values;
    is!(Inputs: Send + Sync + Clone + Debug + PartialEq + Eq + Default);

    let _: &[InputSet] = SETS;

    fields!(Reference { value: Exact, too_large: bool });
    let _: fn(&Exact, Domain) -> Reference = Reference::new;
    is!(Reference: Send + Sync + Clone + Debug + PartialEq);

    let _: fn(Decimal) -> Answer = Answer::Number;
    let _ = |(Answer::Number(..) | Answer::TooLarge): Answer| ();
    is!(Answer: Send + Sync + Clone + Debug + PartialEq + Eq);

    let _: fn(Stop) -> Cause = Cause::Stopped;
    let _: fn(String) -> Cause = Cause::Unfit;
    let _ = [
        Cause::Overflow,
        Cause::Threshold,
        Cause::NarrowField,
        Cause::AfterStop,
        Cause::Unprinted,
        Cause::Unreadable,
        Cause::BeyondBound,
    ];
    is!(Cause: Send + Sync + Clone + Debug + PartialEq + Eq + Display);

    fields!(Row { i: usize, input: Decimal, reference: Reference, answer: Option<Answer>, verdict: Verdict, cause: Option<Cause> });
    let _: fn(&Row) -> Option<Accuracy> = Row::accuracy;
    is!(Row: Send + Sync + Clone + Debug + PartialEq);

    let _ = |(Verdict::Agrees | Verdict::Differs | Verdict::NotRun): Verdict| ();
    is!(Verdict: Send + Sync + Clone + Copy + Debug + PartialEq + Eq);

    fields!(Errors { tried: u64, failed: u64, worst: Option<(f64, Decimal)>, worst_relative: f64 });
    let _: fn(&Errors) -> Option<f64> = Errors::mean;
    is!(Errors: Send + Sync + Clone + Debug + Default);

    let _: fn(&Decimal, &Decimal, u64) -> Range = Range::new;
    is!(Range: Send + Sync + Clone + Debug);

    fields!(Sweep { about: &'static About, domain: Domain, parts: Vec<Errors>, threshold: Option<Decimal> });
    let _: fn(&Sweep) -> Errors = Sweep::whole;
    is!(Sweep: Send + Sync + Clone + Debug);

    let _: fn() -> Decimal = tpk::true_threshold;

    let _ = (tpk::emulators::MODELS, tpk::languages::LANGUAGES);
}

fn command_and_manual() {
    let _: fn() -> ExitCode = tpk_tui::main;

    let _: fn(&str) -> Option<&'static str> = tpk_manual::language;

    let _: fn() -> Vec<&'static str> = tpk_manual::lessons;
}
