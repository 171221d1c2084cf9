//! Commands and flags stay.

use crate::common::Folder;
use crate::{release_0_2, stored_text};

#[test]
fn each_command_has_the_flags_that_it_had() {
    let folder = Folder::new();
    let later = std::fs::read_to_string(release_0_2::stored("flags.txt")).unwrap();
    for line in stored_text("flags.txt").lines().chain(later.lines()) {
        let mut words = line.split(' ');
        let command = words.next().unwrap();
        let help = folder.run(&[command, "--help"]).exits(0).stdout;
        let offered: Vec<_> =
            help.lines().filter_map(|row| row.split_whitespace().next()).collect();
        for flag in words {
            assert!(offered.contains(&flag), "`{command}` has lost {flag}");
        }
    }
}
