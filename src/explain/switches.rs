//! Which kinds of warning and of hint are reported.

use std::marker::PhantomData;

use crate::base::{Error, ErrorKind, Result, system};

/// One of the enums that [`kinds`] defines.
pub(crate) trait Kind: Copy + 'static {
    fn all() -> &'static [Self];
    fn label(self) -> &'static str;
    fn bit(self) -> u64;
}

/// Defines an enum of kinds, and each kind's name, from one table.
macro_rules! kinds {
    ($(#[$about:meta])+ $kinds:ident; $($(#[$doc:meta])+ $kind:ident = $name:literal,)+) => {
        $(#[$about])+
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $kinds {
            $($(#[$doc])+ $kind,)+
        }

        impl $kinds {
            /// Every kind.
            pub const ALL: &[Self] = &[$(Self::$kind),+];

            /// Its name in messages and in the variable that switches it.
            pub fn name(self) -> &'static str {
                match self {
                    $(Self::$kind => $name,)+
                }
            }
        }

        impl super::switches::Kind for $kinds {
            fn all() -> &'static [Self] {
                Self::ALL
            }

            fn label(self) -> &'static str {
                self.name()
            }

            fn bit(self) -> u64 {
                1 << self as u8
            }
        }

        impl fmt::Display for $kinds {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.pad(self.name())
            }
        }
    };
}

pub(super) use kinds;

/// A switch for each kind, and a master switch for all but those that stand apart from it.
#[derive(Clone, Copy)]
pub(crate) struct Switches<K> {
    on: u64,
    apart: u64,
    kinds: PhantomData<K>,
}

impl<K: Kind> Switches<K> {
    /// The kind that stands apart starts on.
    pub fn new(on: bool, apart: Option<K>) -> Self {
        let apart = apart.map_or(0, K::bit);
        let mut switches = Self { on: apart, apart, kinds: PhantomData };
        switches.set_all(on);
        switches
    }

    #[inline]
    pub fn has(self, kind: K) -> bool {
        self.on & kind.bit() != 0
    }

    pub fn has_any(self) -> bool {
        self.on & !self.apart != 0
    }

    pub fn set(&mut self, kind: K, on: bool) {
        self.on = if on { self.on | kind.bit() } else { self.on & !kind.bit() };
    }

    pub fn set_all(&mut self, on: bool) {
        for &kind in K::all() {
            if kind.bit() != self.apart {
                self.set(kind, on);
            }
        }
    }

    /// These switches, after those that a variable lists from left to right. `None` if it lists none.
    pub fn after_variable(mut self, variable: &str) -> Result<Option<Self>> {
        let value = system::variable(variable).unwrap_or_default();
        let value = value.to_string_lossy();
        let words: Vec<_> = value.split(',').map(str::trim).filter(|word| !word.is_empty()).collect();
        for &word in &words {
            let (name, on) = word.strip_prefix('-').map_or((word, true), |name| (name, false));
            match (word, K::all().iter().find(|kind| kind.label() == name)) {
                ("0" | "1", _) => self.set_all(word == "1"),
                (_, Some(&kind)) => self.set(kind, on),
                _ => {
                    let names: Vec<_> = K::all().iter().map(|kind| kind.label()).collect();
                    let message = format!(
                        "{variable} has {word:?}, but takes 0, 1, a kind to switch on, or -kind to switch one \
                         off, with commas between. The kinds are {}.",
                        names.join(", ")
                    );
                    return Err(Error::new(ErrorKind::Environment, message));
                }
            }
        }
        Ok((!words.is_empty()).then_some(self))
    }
}
