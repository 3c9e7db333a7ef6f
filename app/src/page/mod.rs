//! What the web page asks of the engine. A call has a name, and JSON for its argument and its reply.

mod bench;
mod compare;
mod formula;
mod lesson;
mod story;
mod word;

use std::collections::BTreeMap;

use serde::Serialize;
use serde::de::DeserializeOwned;
use tpk_emulators::OrBug;
use tpk_languages::{Ceiling, Language, Limits};
use ts_rs::{TS, TypeVisitor};

use crate::engine::Engine;
use crate::lookup;

/// The bytes of a program, an input or a lesson.
const LONGEST_TEXT: usize = 200_000;

/// One reader's engine, with what it keeps between calls.
pub struct Service {
    engine: Engine,
    comparison: Option<compare::Comparison>,
    race: Option<compare::Running>,
    bench: Option<bench::Bench>,
}

/// A call fails with a message that is ready to show.
type Reply<T> = Result<T, String>;

/// The limits suit a tablet's memory, and the stack of a browser's worker.
impl Default for Service {
    fn default() -> Self {
        let limits = Limits::default()
            .with(Ceiling::Nesting, 40)
            .with(Ceiling::Recursion, 3_000_000)
            .with(Ceiling::Heap, 3_000_000)
            .with(Ceiling::Data, 200_000);
        let engine = Engine { limits, ..Engine::default() };
        Self { engine, comparison: None, race: None, bench: None }
    }
}

macro_rules! calls {
    ($($name:ident: $argument:ty => $reply:ty,)*) => {
        /// Each call, with its argument and its reply.
        #[derive(TS)]
        #[expect(dead_code, reason = "it is there for its TypeScript")]
        struct Calls {
            $($name: ($argument, $reply),)*
        }

        impl Service {
            /// The reply is `{"Ok": …}` or `{"Err": "…"}`.
            pub fn ask(&mut self, call: &str, argument: &str) -> String {
                match call {
                    $(stringify!($name) => answer::<$argument, $reply>(argument, |it| self.$name(it)),)*
                    _ => answer::<(), ()>("null", |()| Err(format!("there is no call `{call}`"))),
                }
            }
        }
    };
}

calls! {
    catalogue: () => story::Catalogue,
    tale: String => story::Tale,
    idea: String => story::Idea,
    compare: String => compare::Table,
    explain: compare::Choice => compare::Explanation,
    start_race: compare::Start => compare::RaceState,
    race: compare::Tick => compare::RaceState,
    formula: formula::Question => formula::Answer,
    word: word::Question => Vec<word::Word>,
    program: bench::Name => bench::Draft,
    decode: bench::File => String,
    check: bench::Draft => Vec<bench::Remark>,
    load: bench::Load => bench::Loaded,
    command: bench::Command => bench::State,
    lesson: lesson::Source => lesson::Lesson,
    verdict: lesson::Attempt => lesson::Verdict,
}

fn answer<A: DeserializeOwned, R: Serialize>(
    argument: &str,
    call: impl FnOnce(A) -> Reply<R>,
) -> String {
    let argument = serde_json::from_str(argument).map_err(|_| "the request is damaged".to_owned());
    serde_json::to_string(&argument.and_then(call)).or_bug("every reply can be written")
}

fn language(id: &str) -> Reply<&'static dyn Language> {
    lookup::language(id).map_err(|unknown| unknown.to_string())
}

/// `text`, unless it is too long for the page. `what` names it.
fn bounded<'a>(text: &'a str, what: &str) -> Reply<&'a str> {
    match text.len() <= LONGEST_TEXT {
        true => Ok(text),
        false => Err(format!(
            "the {what} has more than {} KB; the tpk command takes more",
            LONGEST_TEXT / 1000
        )),
    }
}

/// The TypeScript for `Calls`, and for every type that it names.
pub fn types() -> String {
    struct Declarations(BTreeMap<String, String>);
    impl TypeVisitor for Declarations {
        fn visit<T: TS + 'static + ?Sized>(&mut self) {
            if T::output_path().is_some() && self.0.insert(T::ident(), T::decl()).is_none() {
                T::visit_dependencies(self);
            }
        }
    }
    let mut declarations = Declarations(BTreeMap::new());
    declarations.visit::<Calls>();
    declarations.0.values().map(|declaration| format!("export {declaration}\n")).collect()
}
