//! No argument, however wrong, makes a call panic, hang, take wild amounts of memory or spoil the
//! frames after it.

#[path = "../sequences/both_ways.rs"]
mod both_ways;
mod corrupt;
#[path = "../memory/counting.rs"]
mod counting;
mod limits;
mod others;
mod random;
#[path = "../sequences/mod.rs"]
mod sequences;
