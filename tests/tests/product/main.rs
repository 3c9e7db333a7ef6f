//! What holds across the languages: the engine, the commands, the screens and the manual.

mod commands;
mod engine;
mod manual;
mod promises;
mod robust;
mod saved;
mod screens;
