//! Gives each variable, array, constant and partial result its place in working storage.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use tpk_emulators::Decimal;
use tpk_emulators::univac1::{Floating, TWO_WORDS};

use super::syntax::FUNCTIONS;
use super::tree::{Kind, Sentence, Variable, constant, whole};
use crate::api::diagnostic::quoted;
use crate::languages::a2::compile::STORAGE_END;
use crate::toolkit::mistakes::blame;
use crate::{Constant, Diagnostic, Span, Symbol};

/// The address of working storage.
pub(super) const ORIGIN: usize = 2;

/// How many numbers it can hold.
const CAPACITY: usize = (STORAGE_END - ORIGIN) / 2;

/// The elements that an array is given when nothing says how many it needs, if there is room.
const USUAL_ELEMENTS: usize = 100;

/// The room that is kept from such arrays, for partial results and the ways back from EXECUTE.
const SPARE: usize = 12;

/// A variable or an array.
#[derive(Clone, Debug)]
pub(super) struct Quantity {
    pub(super) address: usize,
    /// The greatest value of each subscript.
    pub(super) bounds: Vec<usize>,
}

impl Quantity {
    pub(super) fn elements(&self) -> usize {
        self.bounds.iter().fold(1, |product, &bound| product.saturating_mul(bound))
    }
}

/// Addresses count from the start of working storage, two words to a number.
#[derive(Default)]
pub(super) struct Storage {
    quantities: BTreeMap<String, Quantity>,
    constants: HashMap<(i64, i32), usize>,
    /// The constants in order of address.
    pub(super) presets: Vec<(usize, Floating)>,
    pub(super) numerals: Vec<Constant>,
    numbers: usize,
}

impl Storage {
    pub(super) fn new(sentences: &[Sentence], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let (mut mentions, mut numbers) = (Vec::new(), Vec::new());
        for (variables, constants) in sentences.iter().map(|sentence| sentence.kind.contents()) {
            mentions.extend(variables);
            numbers.extend(constants);
        }
        mentions.sort_by_key(|variable| variable.span);
        let mut firsts = BTreeMap::new();
        for &variable in &mentions {
            diagnostics.extend(
                check_alike(firsts.entry(&*variable.name).or_insert(variable), variable).err(),
            );
        }
        check_values(sentences, &firsts, diagnostics);

        let mut storage = Self::default();
        for variable in sentences.iter().flat_map(|sentence| sentence.kind.declarations()) {
            diagnostics.extend(storage.declare(variable).err());
            if let Err(error) = storage.check_room(variable.span) {
                diagnostics.push(error);
                return storage;
            }
        }
        firsts.retain(|&name, _| !storage.quantities.contains_key(name));
        let (plain, arrays): (Vec<&Variable>, _) =
            firsts.into_values().partition(|variable| variable.subscripts.is_empty());
        plain.iter().for_each(|variable| storage.add(variable, Vec::new()));
        storage.share_out(&arrays, &numbers);
        storage.place();
        storage
    }

    /// Takes the size of an array from CONTAIN or READ-ITEM. The greatest that is given holds.
    fn declare(&mut self, variable: &Variable) -> Result<(), Diagnostic> {
        let bounds = size(variable)?;
        match self.quantities.get_mut(&variable.name) {
            None => self.add(variable, bounds),
            Some(known) if known.bounds.get(1..) == bounds.get(1..) => {
                known.bounds = bounds.max(std::mem::take(&mut known.bounds));
            }
            Some(_) => {
                return Err(blame(
                    variable.span,
                    &variable.name,
                    "has been given rows of another size",
                ));
            }
        }
        Ok(())
    }

    fn add(&mut self, variable: &Variable, bounds: Vec<usize>) {
        self.quantities.insert(variable.name.clone(), Quantity { address: 0, bounds });
    }

    /// Sizes the arrays that have no size. The greatest whole number in the program is a fair guess
    /// at how far its subscripts go.
    fn share_out(&mut self, arrays: &[&Variable], numbers: &[Floating]) {
        let distinct: BTreeSet<_> = numbers.iter().map(|number| number.parts()).collect();
        let taken = self.used().saturating_add(distinct.len() + SPARE);
        let share = (CAPACITY.saturating_sub(taken) / arrays.len().max(1)).max(1);
        let likely = numbers.iter().copied().filter_map(whole).filter(|&number| number < share);
        let elements = likely.map(|number| number + 1).fold(USUAL_ELEMENTS.min(share), usize::max);
        for array in arrays {
            let rank = array.subscripts.len();
            let fits =
                |side: &usize| side.checked_pow(rank as u32).is_some_and(|all| all <= elements);
            self.add(array, vec![(1..).take_while(fits).last().unwrap_or(1); rank]);
        }
    }

    fn place(&mut self) {
        for quantity in self.quantities.values_mut() {
            quantity.address = 2 * self.numbers;
            self.numbers += quantity.elements().min(CAPACITY + 1);
        }
    }

    fn used(&self) -> usize {
        let named = self.quantities.values().map(Quantity::elements).fold(0, usize::saturating_add);
        named.max(self.numbers)
    }

    pub(super) fn check_room(&self, span: Span) -> Result<(), Diagnostic> {
        if self.used() <= CAPACITY {
            return Ok(());
        }
        let message =
            format!("by here the program needs more than the {CAPACITY} numbers that fit");
        Err(Diagnostic::error(span, message).hint(
            "each variable, element and constant takes two of the UNIVAC's 1000 words, \
             and the program needs some",
        ))
    }

    pub(super) fn quantity(&self, variable: &Variable) -> Quantity {
        let unknown = || Quantity { address: 0, bounds: Vec::new() };
        self.quantities.get(&variable.name).cloned().unwrap_or_else(unknown)
    }

    /// A place for one more number.
    pub(super) fn allot(&mut self) -> usize {
        self.numbers += 1;
        self.words() - 2
    }

    pub(super) fn constant(&mut self, number: Floating) -> usize {
        if let Some(&address) = self.constants.get(&number.parts()) {
            return address;
        }
        let address = self.allot();
        self.constants.insert(number.parts(), address);
        self.presets.push((address, number));
        address
    }

    /// The constant that was made of the numeral `written`.
    pub(super) fn numeral(&mut self, number: Floating, written: &Decimal, span: Span) -> usize {
        let address = self.constant(number);
        self.numerals.push(Constant { cell: ORIGIN + address, written: written.exact(), span });
        address
    }

    pub(super) fn words(&self) -> usize {
        2 * self.numbers
    }

    /// Each name with its bounds, and its address.
    pub(super) fn directory(&self) -> impl Iterator<Item = (usize, String)> {
        let entry =
            |(name, one): (&String, &Quantity)| (one.address, subscripted(name, &one.bounds));
        self.quantities.iter().map(entry)
    }

    pub(super) fn symbols(&self) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        for (name, quantity) in &self.quantities {
            for element in 0..quantity.elements() {
                let (mut rest, mut subscripts) = (element, quantity.bounds.clone());
                for subscript in subscripts.iter_mut().rev() {
                    (*subscript, rest) = (rest % *subscript + 1, rest / *subscript);
                }
                let address = ORIGIN + quantity.address + 2 * element;
                symbols.push(Symbol::new(subscripted(name, &subscripts), address, &TWO_WORDS));
            }
        }
        symbols
    }
}

fn subscripted(name: &str, subscripts: &[usize]) -> String {
    let subscripts: Vec<String> = subscripts.iter().map(usize::to_string).collect();
    if subscripts.is_empty() {
        name.to_owned()
    } else {
        format!("{name}({})", subscripts.join(","))
    }
}

/// The bounds that a variable is written with in CONTAIN or READ-ITEM.
pub(super) fn size(variable: &Variable) -> Result<Vec<usize>, Diagnostic> {
    let bound = |formula| {
        constant(formula).and_then(whole).filter(|&bound| bound > 0).ok_or_else(|| {
            Diagnostic::error(formula.span, "the size of an array is a whole number, 1 or more")
                .hint("to read one element, write `READ A(I)` within a VARY")
        })
    };
    variable.subscripts.iter().map(bound).collect()
}

fn check_alike(first: &Variable, later: &Variable) -> Result<(), Diagnostic> {
    let [before, here] = [first, later].map(|variable| match variable.subscripts.len() {
        0 => "no subscript".to_owned(),
        1 => "one subscript".to_owned(),
        count => format!("{count} subscripts"),
    });
    if before == here {
        return Ok(());
    }
    let message = format!("{} has {here} here, but had {before} before", quoted(&later.name));
    let error = Diagnostic::error(later.span, message);
    Err(if first.subscripts.is_empty() { error.hint("a product needs its `*`") } else { error })
}

/// Finds the names that nothing gives a value to. With brackets, one is likely a function.
fn check_values(
    sentences: &[Sentence],
    firsts: &BTreeMap<&str, &Variable>,
    diagnostics: &mut Vec<Diagnostic>,
) {
    let names = |list: fn(&Kind) -> &[Variable]| -> BTreeSet<&str> {
        sentences.iter().flat_map(|one| list(&one.kind)).map(|one| one.name.as_str()).collect()
    };
    let (given, declared) = (names(Kind::targets), names(Kind::declarations));
    for (&name, variable) in firsts.iter().filter(|(name, _)| !given.contains(*name)) {
        diagnostics.push(if variable.subscripts.is_empty() || declared.contains(name) {
            let message = format!("{} is never given a value", quoted(name));
            Diagnostic::warning(variable.span, message).hint("it will be zero")
        } else {
            blame(variable.span, name, "is no function, and no array that has values")
                .hint(FUNCTIONS)
        });
    }
}
