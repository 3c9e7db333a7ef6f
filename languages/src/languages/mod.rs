//! The languages, one folder each.

mod a2;
mod ades;
mod algol58;
mod algol60;
mod bacaic;
mod bauer_samelson;
mod bohm;
mod brooker;
mod burks;
mod curry;
mod dijkstra;
mod edsac;
mod ershov;
mod flow_diagrams;
mod flow_matic;
mod fortran0;
mod fortran1;
mod glennie;
mod it;
mod kompiler2;
mod laning_zierler;
mod mac;
mod math_matic;
mod pact1;
mod pascal;
mod plankalkul;
mod pp2;
mod purdue;
mod rutishauser;
mod short_code;
mod turing;

use crate::Language;

/// Every language, oldest first.
pub static LANGUAGES: &[&dyn Language] = &[
    &turing::Turing,
    &plankalkul::Plankalkul,
    &flow_diagrams::FlowDiagrams,
    &curry::Curry,
    &edsac::Edsac,
    &short_code::ShortCode,
    &burks::Burks,
    &rutishauser::Rutishauser,
    &bohm::Bohm,
    &glennie::Glennie,
    &a2::A2,
    &laning_zierler::LaningZierler,
    &fortran0::Fortran0,
    &brooker::Brooker,
    &pp2::Pp2,
    &bacaic::Bacaic,
    &kompiler2::Kompiler2,
    &pact1::Pact1,
    &ershov::Ershov,
    &ades::Ades,
    &it::It,
    &purdue::Purdue,
    &fortran1::Fortran1,
    &math_matic::MathMatic,
    &bauer_samelson::BauerSamelson,
    &flow_matic::FlowMatic,
    &mac::Mac,
    &algol58::Algol58,
    &algol60::Algol60,
    &dijkstra::Dijkstra,
    &pascal::Pascal,
];

/// The language with this id.
pub fn find(id: &str) -> Option<&'static dyn Language> {
    LANGUAGES.iter().copied().find(|language| language.about().id == id)
}
