//! What really happened since the last plan, as files.
