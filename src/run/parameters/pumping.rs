//! The parameters of the search for a programme.

parameters! {
    Pumping;
}
