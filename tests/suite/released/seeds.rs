//! A seed's exercises, which courses have handed out.

use crate::support::*;

#[test]
fn a_seed_gives_the_exercises_that_it_gave() {
    for line in include_str!("../../released/seeds.txt").lines() {
        let (flags, expected) = line.split_once(" | ").unwrap();
        let sandbox = Sandbox::new();
        sandbox.run(&format!("exercises {flags} -o .")).ok();
        let worksheet = sandbox.read("worksheet.md").replace([' ', '(', ')'], "").replace(".00", "");
        assert_eq!(html::between(&worksheet, "\\big[", "\\big]").collect::<Vec<_>>().join(" | "), expected, "{flags}");
    }
}
