//! Commands and flags stay.

use crate::common::Folder;
use crate::stored_text;

#[test]
fn each_command_has_the_flags_that_it_had() {
    let folder = Folder::new();
    for line in stored_text("flags.txt").lines() {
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
