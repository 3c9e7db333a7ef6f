//! The sense orders, among which the address of `PSE` or `MSE` chooses.

use super::{Code, Order};

pub(super) const CLM: u16 = 0o0;
pub(super) const LBT: u16 = 0o1;
pub(super) const CHS: u16 = 0o2;
pub(super) const SSP: u16 = 0o3;
pub(super) const COM: u16 = 0o6;
pub(super) const ETM: u16 = 0o7;
pub(super) const RND: u16 = 0o10;
pub(super) const DCT: u16 = 0o12;

pub(super) const PBT: u16 = 0o1;
pub(super) const SSM: u16 = 0o3;
pub(super) const LTM: u16 = 0o7;
pub(super) const ETT: u16 = 0o11;
pub(super) const RTT: u16 = 0o12;

/// Alone it turns the lights off. Plus 1 to 4 it names a light.
pub(super) const LIGHTS: u16 = 0o140;
pub(super) const FIRST_LIGHT: u16 = 0o141;
pub(super) const LAST_LIGHT: u16 = 0o144;
/// Plus 1 to 6 it names a switch.
pub(super) const SWITCHES: u16 = 0o160;
pub(super) const FIRST_SWITCH: u16 = 0o161;
pub(super) const LAST_SWITCH: u16 = 0o166;

impl Order {
    /// Clear AC's magnitude.
    pub const CLM: Self = Self::new(Code::Pse, CLM);

    /// Skip if AC's last bit is 1.
    pub const LBT: Self = Self::new(Code::Pse, LBT);

    /// Change AC's sign.
    pub const CHS: Self = Self::new(Code::Pse, CHS);

    /// Set AC's sign plus.
    pub const SSP: Self = Self::new(Code::Pse, SSP);

    /// Skip if the divide check is off, and turn it off.
    pub const DCT: Self = Self::new(Code::Pse, DCT);

    /// Skip if the tape check is off, and turn it off.
    pub const RTT: Self = Self::new(Code::Mse, RTT);

    /// Turn a sense light on, or with 0 turn them all off.
    pub const fn light_on(light: u16) -> Self {
        Self::new(Code::Pse, LIGHTS + light)
    }

    /// Skip if a sense light is on, and turn it off.
    pub const fn light_test(light: u16) -> Self {
        Self::new(Code::Mse, LIGHTS + light)
    }

    /// Skip if a sense switch is down.
    pub const fn switch_test(switch: u16) -> Self {
        Self::new(Code::Pse, SWITCHES + switch)
    }

    /// The mnemonic of a sense order that has one of its own.
    pub(super) fn sense_name(self) -> Option<String> {
        let name = match (self.code, self.address) {
            _ if self.tag != 0 => return None,
            (Code::Pse, CLM) => "CLM",
            (Code::Pse, LBT) => "LBT",
            (Code::Pse, CHS) => "CHS",
            (Code::Pse, SSP) => "SSP",
            (Code::Pse, COM) => "COM",
            (Code::Pse, ETM) => "ETM",
            (Code::Pse, RND) => "RND",
            (Code::Pse, DCT) => "DCT",
            (Code::Pse, LIGHTS) => "SLF",
            (Code::Mse, PBT) => "PBT",
            (Code::Mse, SSM) => "SSM",
            (Code::Mse, LTM) => "LTM",
            (Code::Mse, ETT) => "ETT",
            (Code::Mse, RTT) => "RTT",
            (Code::Pse, n @ FIRST_LIGHT..=LAST_LIGHT) => {
                return Some(format!("SLN {}", n - LIGHTS));
            }
            (Code::Mse, n @ FIRST_LIGHT..=LAST_LIGHT) => {
                return Some(format!("SLT {}", n - LIGHTS));
            }
            (Code::Pse, n @ FIRST_SWITCH..=LAST_SWITCH) => {
                return Some(format!("SWT {}", n - SWITCHES));
            }
            _ => return None,
        };
        Some(name.to_owned())
    }
}
