//! `sentential convert`

use std::io::Write;
use std::path::PathBuf;

use clap::ValueEnum;

use super::options::StyleArgs;
use super::{Answer, Failure, Output};
use crate::automaton::Nfa;
use crate::files::jflap;
use crate::grammar::{StopFlag, Working};
use crate::notation;
use crate::render::{self, Format};

#[derive(clap::Args)]
pub(super) struct Args {
    /// A grammar, JFLAP file or session; - is standard input
    file: PathBuf,

    /// The format to write to standard output
    #[arg(long, value_enum)]
    to: Target,

    #[command(flatten)]
    style: StyleArgs,
}

#[derive(Clone, Copy, ValueEnum)]
enum Target {
    /// The grammar in this program's notation
    Text,
    /// The grammar for JFLAP
    Jff,
    /// A regular grammar's automaton for JFLAP
    NfaJff,
    /// A regular grammar's automaton for Graphviz
    NfaDot,
    /// The grammar, or a session's worked solution, as a whole document
    Latex,
    /// The grammar, or a session's worked solution
    Markdown,
}

pub(super) fn run(args: Args, output: &mut Output) -> Result<Answer, Failure> {
    let loaded = output.load(&args.file)?;
    output.follow(args.style.for_file(&loaded));
    let (grammar, spelling) = (&loaded.grammar, output.spelling());
    let report = || match &loaded.session {
        Some(session) => render::worked_solution(session, &StopFlag::default()),
        None => {
            let mut working = Working::default();
            working.grammar(grammar);
            working
        }
    };
    let text = match args.to {
        Target::Text => notation::print(grammar, spelling),
        Target::Jff => jflap::write_grammar(grammar)?,
        Target::NfaJff => jflap::write_automaton(&Nfa::from_grammar(grammar)?)?,
        Target::NfaDot => render::automaton_dot(&Nfa::from_grammar(grammar)?, spelling),
        Target::Latex => render::export(&report(), Format::Latex, spelling)?,
        Target::Markdown => render::export(&report(), Format::Markdown, spelling)?,
    };
    if output.wants_json {
        return output.json(&serde_json::json!({ "text": text }));
    }
    output.write_all(text.as_bytes())?;
    Ok(Answer::Yes)
}
