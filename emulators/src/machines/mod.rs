//! The machines, one folder each.

pub mod besm;
pub mod bohm;
pub mod cellar;
pub mod datatron205;
pub mod edsac;
pub mod ferranti;
pub mod ias;
pub mod ibm650;
pub mod ibm701;
pub mod ibm704;
pub mod rutishauser;
pub mod stack;
pub mod strela;
pub mod three_address;
pub mod turing;
pub mod univac1;
pub mod whirlwind;
pub mod zuse;
