//! The engine as a WebAssembly module. All that it does is in `tpk_app::page`.

use tpk_app::page::{self, Service};
use wasm_bindgen::prelude::wasm_bindgen;

/// One reader's engine.
#[wasm_bindgen]
#[derive(Default)]
pub struct Engine(Service);

#[wasm_bindgen]
impl Engine {
    /// An engine with no program loaded.
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }

    /// Answers a call. The argument and the reply are JSON.
    pub fn ask(&mut self, call: &str, argument: &str) -> String {
        self.0.ask(call, argument)
    }
}

/// The TypeScript types of every call.
#[wasm_bindgen]
pub fn types() -> String {
    page::types()
}
