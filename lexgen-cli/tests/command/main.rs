//! Runs the command as a user does. `INSTA_UPDATE=always cargo test -p lexgen-cli` stores new output.

mod automata;
mod behaviour;
mod check;
mod delimiters;
mod diagram;
mod diff;
mod expand;
mod files;
mod import;
mod manual;
mod report;
mod run;
mod show;
mod support;
