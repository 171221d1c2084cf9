//! A programme of pumpings: its file, and its checker.
