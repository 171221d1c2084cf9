//! The search for a programme.
