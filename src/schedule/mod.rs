//! Allocation, sequencing and pumping in one budget.
