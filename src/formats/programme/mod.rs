//! A programme of pumpings, as files.
