//! The numbers that name display lists and textures.

use std::collections::BTreeMap;

/// Objects by name. Any name but 0 may be used, asked for or not.
pub(crate) type Names<T> = BTreeMap<u32, T>;

/// The first of `count` unused names in a row, if there are so many.
pub(crate) fn unused_names<T>(names: &Names<T>, count: u32) -> Option<u32> {
    let last = names.last_key_value().map_or(0, |(&name, _)| name);
    if last.checked_add(count).is_some() {
        return last.checked_add(1);
    }
    let mut previous = 0;
    for &name in names.keys() {
        if name - previous > count {
            return Some(previous + 1);
        }
        previous = name;
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn gaps_are_used_once_the_last_name_is_taken() {
        let names = Names::from([(2, ()), (6, ()), (u32::MAX, ())]);
        assert_eq!([1, 3, 4].map(|count| unused_names(&names, count)), [Some(1), Some(3), Some(7)]);
        assert_eq!(unused_names(&names, u32::MAX - 5), None);
    }
}
