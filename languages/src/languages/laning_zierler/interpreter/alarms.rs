//! The post-mortem: what the system does when an order cannot be obeyed.

use tpk_emulators::Stop;
use tpk_emulators::whirlwind::Alarm;

use super::Interpreter;
use crate::languages::laning_zierler::code::Code;

/// If the statement with this number is a PRINT, it is obeyed after an alarm.
const LAST_WORDS: usize = 100;

/// Why an order did not finish.
pub(super) enum Break {
    Alarm(String),
    /// The run ends with no post-mortem.
    Stop(Stop),
}

/// An alarm that will stop the machine once equation 100 has printed.
#[derive(Clone, Debug)]
pub(super) struct PostMortem {
    location: usize,
    report: String,
}

impl Break {
    pub(super) fn alarm(cause: impl Into<String>) -> Self {
        Self::Alarm(cause.into())
    }
}

impl From<Stop> for Break {
    fn from(stop: Stop) -> Self {
        Self::Stop(stop)
    }
}

impl From<Alarm> for Break {
    fn from(alarm: Alarm) -> Self {
        Self::Alarm(alarm.to_string())
    }
}

impl Interpreter {
    /// Stops the machine, or turns it to equation 100.
    #[cold]
    pub(super) fn interrupt(&mut self, reason: Break) -> Result<(), Stop> {
        match reason {
            Break::Alarm(_) | Break::Stop(Stop::OutOfInput(_)) if self.post_mortem.is_some() => {
                self.pass_over_value();
                Ok(())
            }
            Break::Stop(stop) => Err(stop),
            Break::Alarm(cause) => {
                let report = format!("alarm {}: {cause}", self.whereabouts());
                let prints = |&start: &usize| self.code_at(start + 1) == Some(Code::CarriageReturn);
                match self.directory(LAST_WORDS).filter(prints) {
                    Some(start) if self.equation != LAST_WORDS => {
                        self.post_mortem = Some(PostMortem { location: self.current, report });
                        (self.next, self.repeat) = (start, 0);
                        Ok(())
                    }
                    _ => Err(Stop::Fault(report)),
                }
            }
        }
    }

    /// If equation 100 has just printed for an alarm, stops at the order that raised it.
    pub(super) fn end_post_mortem(&mut self) -> Result<(), Stop> {
        let Some(PostMortem { location, report }) = self.post_mortem.take() else { return Ok(()) };
        self.current = location;
        Err(Stop::Fault(report))
    }

    /// A variable that equation 100 cannot print must not hide the others.
    fn pass_over_value(&mut self) {
        let typing =
            (self.current..self.store.len()).find(|&at| self.code_at(at) == Some(Code::Type));
        self.next = typing.map_or(self.next, |at| at + 1);
    }

    fn whereabouts(&self) -> String {
        let is_jump = |at| {
            use Code::*;
            matches!(self.code_at(at), Some(Jump | JumpOnMinus | Call | CallOnMinus))
        };
        let rounds = self.code_at(self.current) == Some(Code::RoundIndex);
        let (place, before) = match self.equation {
            _ if is_jump(self.current + usize::from(rounds)) => {
                ("in a jump".into(), if self.equation == 0 { self.previous } else { self.equation })
            }
            0 => ("in a PRINT".into(), self.previous),
            number => (format!("in equation {number}"), self.previous),
        };
        if before == 0 { place } else { format!("{place}, after equation {before}") }
    }

    fn code_at(&self, address: usize) -> Option<Code> {
        self.store.get(address).copied().and_then(Code::of)
    }
}
