//! The members of the family.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Dialect {
    Algol58,
    Algol60,
    Dijkstra,
}
