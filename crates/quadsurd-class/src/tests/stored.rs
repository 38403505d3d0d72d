//! The stored format. The sample must open in every later release: never edit it.

use serde_json::{Value, from_value, json, to_value};

use super::*;

fn sample(name: &str) -> Value {
    let text = include_str!("../../../../tests/tests/stored/version-1-class-groups.json");
    serde_json::from_str::<Value>(text).unwrap()[name].clone()
}

#[test]
fn stored_samples_open_and_are_what_we_write() {
    for (name, group) in [
        ("class_group", group(-3299, Sense::Wide)),
        ("narrow_class_group", group(316, Sense::Narrow)),
        ("large_class_group", group(-108_471_751_488_968i64, Sense::Wide)),
    ] {
        let read: ClassGroup = from_value(sample(name)).unwrap();
        assert_eq!(to_value(&read).unwrap(), sample(name));
        assert!(read.certificate().is_none());
        // A later release may choose other generators.
        assert_eq!((read.sense(), read.invariants()), (group.sense(), group.invariants()));
        assert_eq!(from_value::<ClassGroup>(to_value(&group).unwrap()).unwrap(), group);
    }
}

#[test]
fn reading_refuses_a_group_that_does_not_fit() {
    let changed = |name: &str, changes: Value| {
        let mut stored = sample(name);
        stored.as_object_mut().unwrap().extend(changes.as_object().unwrap().clone());
        from_value::<ClassGroup>(stored).unwrap_err().to_string()
    };
    let unreduced = json!([{"a": "1", "b": "0", "c": "-79"}]);
    for (name, changes, cause) in [
        ("class_group", json!({"discriminant": "-3298"}), "0 or 1 modulo 4"),
        ("class_group", json!({"discriminant": "-3295"}), "of the discriminant"),
        ("class_group", json!({"class_number": "28"}), "product"),
        ("class_group", json!({"invariants": ["3", "9"]}), "divide"),
        ("class_group", json!({"invariants": ["27"]}), "one generator"),
        ("class_group", json!({"class_number": "6561", "invariants": ["81", "81"]}), "too large"),
        ("class_group", json!({"class_number": "9", "invariants": ["3", "3"]}), "principal"),
        ("narrow_class_group", json!({"narrow": false}), "not those"),
        ("narrow_class_group", json!({"generators": unreduced}), "reduced"),
    ] {
        assert!(changed(name, changes).contains(cause), "{cause}");
    }
}
