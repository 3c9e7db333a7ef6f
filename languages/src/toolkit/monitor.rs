//! A machine that a language looks on at, to report or to check what the bare machine cannot know.

/// The methods of a [`Machine`](tpk_emulators::Machine) that a monitor leaves to the processor in
/// its field `$processor`. The monitor itself writes `obey`, `location` and `order`.
macro_rules! forward_to {
    ($processor:ident) => {
        fn model(&self) -> &'static tpk_emulators::Model {
            self.$processor.model()
        }

        fn console(&self) -> &tpk_emulators::Console {
            self.$processor.console()
        }

        fn console_mut(&mut self) -> &mut tpk_emulators::Console {
            self.$processor.console_mut()
        }

        fn packs_orders(&self) -> bool {
            self.$processor.packs_orders()
        }

        fn registers(&self) -> Vec<tpk_emulators::Register> {
            self.$processor.registers()
        }

        fn word(&self, address: usize) -> Option<tpk_emulators::RawWord> {
            self.$processor.word(address)
        }
    };
}

pub(crate) use forward_to;
