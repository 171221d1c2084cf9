//! What `score`, `explain`, `compare` and `report` do with a programme.
