//! A programme as one HTML page.
