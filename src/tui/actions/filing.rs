//! Opening, saving and quitting, without ever losing work or writing over what is not ours.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::files::{self, EXAMPLES, Example, Kind, Problem, Stamp, jflap};
use crate::grammar::{Phrase, say};
use crate::notation;
use crate::session::{Document, Session, StepId};
use crate::tui::autosave::Unsaved;
use crate::tui::dialog::{Deed, Dialog, Entry, matching};
use crate::tui::editor::Editor;
use crate::tui::explorer::{Effect, Explorer};

/// A session, and the file that it belongs to.
pub(in crate::tui) struct Work {
    pub(in crate::tui) session: Session,
    pub(super) home: Option<Home>,
    /// What the status line calls it, and what a name to save under is made from.
    pub(in crate::tui) name: String,
    /// The step, the number of steps and the document when it was last opened or saved.
    saved: Option<(StepId, usize, Document)>,
    is_dirty: bool,
    /// What there was to say about the file, until that has been shown.
    warnings: Vec<Problem>,
    /// The user has been told that the recovery file cannot be written.
    pub(in crate::tui) lacks_recovery: bool,
}

#[derive(Clone)]
pub(super) struct Home {
    pub(super) path: PathBuf,
    kind: Kind,
    /// The file as we left it; `None` if we know of none.
    stamp: Option<Stamp>,
}

impl Home {
    /// For a file that we have not read, the name decides the format.
    pub(super) fn new(path: &Path) -> Self {
        let kind = match path.extension().and_then(|extension| extension.to_str()).map(str::to_lowercase).as_deref() {
            Some("ron") => Kind::Session,
            Some("jff") => Kind::Jflap,
            _ => Kind::Grammar,
        };
        Self { path: path.to_owned(), kind, stamp: None }
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl Work {
    fn new(session: Session, name: String, home: Option<Home>) -> Self {
        let mut work =
            Self { session, home, name, saved: None, is_dirty: false, warnings: Vec::new(), lacks_recovery: false };
        work.mark_saved();
        work
    }

    /// Work that is on no disk but the recovery file's.
    pub(super) fn recovered(session: Session, home: Option<&Path>) -> Self {
        let name = home.map_or("recovered".to_owned(), file_name);
        Self { saved: None, is_dirty: true, ..Self::new(session, name, home.map(Home::new)) }
    }

    pub(in crate::tui) fn at_start(file: Option<&Path>) -> Result<Self, Problem> {
        match file {
            None => Ok(Self::example(&EXAMPLES[0])),
            Some(path) if path == Path::new("-") => Err(Problem::new("-", "the explorer cannot read standard input")),
            Some(path) if Stamp::of(path).is_none() => {
                Ok(Self::new(Session::new("new", Document::default()), file_name(path), Some(Home::new(path))))
            }
            Some(path) => Self::open(path),
        }
    }

    fn example(example: &Example) -> Self {
        Self::new(Session::new(format!("example {}", example.name), example.document()), example.name.to_owned(), None)
    }

    /// An assignment or a JFLAP file gets no home, so that saving cannot write over it.
    fn open(path: &Path) -> Result<Self, Problem> {
        let (stamp, source, name) = (Stamp::of(path), files::read(path)?, file_name(path));
        let (kind, mut document) = (source.kind(), Document::default());
        let (session, warnings) = if kind == Kind::Assignment {
            let (assignment, warnings) = files::assignment::open(&source, path.parent())?;
            document.style = assignment.style;
            document.assignment = Some((*files::assignment::write(&assignment)).into());
            (None, warnings)
        } else {
            let (source, session) = source.grammar()?;
            notation::TEXT_BYTES.check(source.text.len()).map_err(|refusal| source.problem(refusal))?;
            document.grammar = (*source.text).into();
            (session, source.warnings)
        };
        let session = session.unwrap_or_else(|| Session::new(format!("opened {name}"), document));
        let home = matches!(kind, Kind::Session | Kind::Grammar).then(|| Home { path: path.to_owned(), kind, stamp });
        Ok(Self { warnings, ..Self::new(session, name, home) })
    }

    fn mark_saved(&mut self) {
        self.saved = Some((self.session.current(), self.session.ids().len(), self.session.document().clone()));
        self.is_dirty = false;
    }

    /// A plain file has no place for words or history, so those alone do not make it unsaved.
    pub(in crate::tui) fn changed(&mut self) {
        let (now, is_plain) =
            (self.session.document(), self.home.as_ref().is_some_and(|home| home.kind != Kind::Session));
        self.is_dirty = self.saved.as_ref().is_none_or(|(step, steps, then)| match is_plain {
            true => then.grammar != now.grammar || then.answers != now.answers,
            false => (*step, *steps, then) != (self.session.current(), self.session.ids().len(), now),
        });
    }

    pub(in crate::tui) fn is_dirty(&self) -> bool {
        self.is_dirty
    }

    pub(in crate::tui) fn unsaved(&self) -> Option<Unsaved> {
        self.is_dirty.then(|| (self.session.clone(), self.home.as_ref().map(|home| home.path.clone())))
    }

    pub(super) fn stem(&self) -> String {
        Path::new(&self.name).file_stem().unwrap_or_default().to_string_lossy().into_owned()
    }

    fn text_for(&self, kind: Kind) -> Result<String, Phrase> {
        let text = self.session.document().grammar.to_string();
        match kind {
            Kind::Grammar => Ok(text),
            Kind::Jflap => {
                let grammar = notation::read(&text).grammar.map_err(|fault| Phrase::verbatim(fault.message))?;
                jflap::write_grammar(&grammar).map_err(|refusal| refusal.reason)
            }
            _ => files::session::write(&self.session).map_err(|refusal| refusal.reason),
        }
    }
}

/// The files that complete what was typed, among other entries. The one that is named exactly comes first.
pub(super) fn file_entries(typed: &str, others: Vec<Entry>, open: fn(&mut Explorer, &Path)) -> Vec<Entry> {
    let entry = |path: String| {
        let (target, is_folder) = (files::expand_home(&path), path.ends_with('/'));
        let entry = Entry::new(Phrase::verbatim(&path), "", move |explorer| open(explorer, &target));
        Entry { completion: Some(path), deed: entry.deed.clone().filter(|_| !is_folder), ..entry }
    };
    let mut paths = files::completions(typed);
    if paths.is_empty() && others.is_empty() && !typed.ends_with('/') {
        paths.push(typed.to_owned());
    }
    let is_ours = |path: &String| !typed.is_empty() || [".ron", ".jff", ".jflap"].iter().any(|end| path.ends_with(end));
    let (first, last): (Vec<_>, Vec<_>) = paths.into_iter().partition(is_ours);
    first.into_iter().map(entry).chain(others).chain(last.into_iter().map(entry)).collect()
}

impl Explorer {
    pub(in crate::tui) fn replace_work(&mut self, work: Work) {
        self.work = work;
        self.autosave.note(self.work.unsaved());
        self.begin();
    }

    /// Sets the panes up for work that has just been opened.
    pub(in crate::tui) fn begin(&mut self) {
        self.refresh_assignment();
        self.dials = Default::default();
        self.choose_word(0);
        self.go_to_exercise(self.assignment().map(|_| 0));
        if self.exercise.is_none() {
            let text = self.source.text();
            self.source = Editor::new(&text);
            self.source.jump(if self.source.lines().len() > 12 { 0 } else { text.trim_end().len() });
            if self.document().pin.is_some() {
                self.set_view(crate::tui::views::View::Compare);
            }
        }
        let unreadable = self.live.assignment.as_ref().and_then(|(_, read)| read.as_ref().err().cloned());
        let problems: Vec<Problem> = std::mem::take(&mut self.work.warnings).into_iter().chain(unreadable).collect();
        if !problems.is_empty() {
            self.tell(Phrase::join(problems.iter().map(|problem| Phrase::verbatim(problem.to_string())), "; "));
        }
    }

    pub(in crate::tui) fn choose_file_to_open(&mut self) {
        let example = |example: &'static Example| {
            Entry::new(example.name, say!("example: {}", example.description), |explorer| {
                explorer.unless_unsaved(|explorer| explorer.replace_work(Work::example(example)));
            })
        };
        let sheet = |&(name, text): &(&'static str, &'static str)| {
            Entry::new(name, "sample assignment", move |explorer| {
                explorer.unless_unsaved(move |explorer| {
                    let document = Document { assignment: Some(text.into()), ..Document::default() };
                    explorer.replace_work(Work::new(
                        Session::new(format!("opened {name}"), document),
                        name.to_owned(),
                        None,
                    ));
                });
            })
        };
        let built_in: Vec<Entry> =
            EXAMPLES.iter().map(example).chain(files::SAMPLE_ASSIGNMENTS.iter().map(sheet)).collect();
        let entries = move |typed: &str| file_entries(typed, matching(&built_in, typed), Explorer::open_file);
        self.ask(Dialog::prompt("Open", "Type a path (Tab completes it), or choose from the list.", "", entries));
    }

    fn open_file(&mut self, path: &Path) {
        let path = Path::new(".").join(path).components().collect::<PathBuf>();
        self.unless_unsaved(move |explorer| match Work::open(&path) {
            Ok(work) => explorer.replace_work(work),
            Err(problem) => explorer.complain(Phrase::verbatim(problem.to_string())),
        });
    }

    pub(in crate::tui) fn start_empty(&mut self) {
        let empty = || Work::new(Session::new("new", Document::default()), "untitled".into(), None);
        self.unless_unsaved(move |explorer| explorer.replace_work(empty()));
    }

    pub(in crate::tui) fn quit(&mut self) {
        self.unless_unsaved(|explorer| {
            explorer.autosave.note(None);
            explorer.effects.push(Effect::Quit);
        });
    }

    /// Does it at once if nothing would be lost, and else asks.
    pub(super) fn unless_unsaved(&mut self, then: impl Fn(&mut Explorer) + 'static) {
        if !self.work.is_dirty {
            return then(self);
        }
        let then: Deed = Rc::new(then);
        let (after_saving, without) = (then.clone(), then);
        let entries = vec![
            Entry::new("Yes, save it", "", move |explorer| explorer.save(Some(after_saving.clone()))).on('y'),
            Entry::new("No, drop the changes", "", move |explorer| without(explorer)).on('n'),
            Entry::new("Cancel", "", |_| {}).on('c'),
        ];
        self.ask(Dialog::question(
            "Save first?",
            say!("{} has unsaved changes.", Phrase::verbatim(&self.work.name)),
            entries,
        ));
    }

    /// `then` runs only once the file is written.
    pub(in crate::tui) fn save(&mut self, then: Option<Deed>) {
        let has_answers = !self.document().answers.is_empty();
        match self.work.home.clone().filter(|home| home.kind == Kind::Session || !has_answers) {
            Some(home) => self.save_to(home, then),
            None => self.save_as(then),
        }
    }

    pub(in crate::tui) fn save_as(&mut self, then: Option<Deed>) {
        let is_new_sheet =
            self.work.home.is_none() && self.work.session.step(StepId::at(0)).document.assignment.is_some();
        let suggested = format!("{}{}.ron", self.work.stem(), if is_new_sheet { "-answers" } else { "" });
        let entries = move |typed: &str| {
            let mut path = files::expand_home(typed.trim());
            let is_named = !typed.trim().is_empty() && !typed.ends_with('/');
            if path.extension().is_none() {
                path.set_extension("ron");
            }
            let (home, then) = (Home::new(&path), then.clone());
            let what = if home.kind == Kind::Session { "the whole session" } else { "the grammar alone" };
            let label = say!("Save as {}", Phrase::verbatim(path.display().to_string()));
            let save =
                is_named.then(|| Entry::new(label, what, move |explorer| explorer.save_to(home.clone(), then.clone())));
            let folders = file_entries(typed, Vec::new(), |_, _| {}).into_iter().filter(|entry| entry.deed.is_none());
            save.into_iter().chain(folders).collect()
        };
        self.ask(Dialog::prompt(
            "Save",
            "A .ron file keeps history, words and answers; .txt or .jff only the grammar.",
            &suggested,
            entries,
        ));
    }

    fn save_to(&mut self, mut home: Home, then: Option<Deed>) {
        let own = self.work.home.as_ref().filter(|own| own.path == home.path).and_then(|own| own.stamp);
        home.stamp = Stamp::of(&home.path);
        if home.stamp.is_none() || home.stamp == own {
            return self.write(home, then);
        }
        let name = Phrase::verbatim(home.path.display().to_string());
        let source = files::read(&home.path).ok();
        match source.as_ref().map(|source| (source.kind(), source)) {
            Some((Kind::Assignment, _)) => {
                return self.complain(say!("{} is an assignment. Save under another name.", name));
            }
            Some((Kind::Session, source)) if files::session::read(source).is_err() => {
                return self.complain(say!(
                    "{} is a newer or damaged session, and is left alone. Esc w saves under another name.",
                    name
                ));
            }
            _ => {}
        }
        let note = if own.is_some() {
            say!("{} has changed on disk since you opened it.", name)
        } else {
            say!("{} exists already.", name)
        };
        let elsewhere = then.clone();
        let entries = vec![
            Entry::new("No, choose another name", "", move |explorer| explorer.save_as(elsewhere.clone())).on('n'),
            Entry::new("Yes, write over it", "", move |explorer| explorer.write(home.clone(), then.clone())).on('y'),
        ];
        self.ask(Dialog::question("Write over it?", note, entries));
    }

    fn write(&mut self, home: Home, then: Option<Deed>) {
        let write = |text: String| {
            files::write_atomically(&home.path, &text).map_err(|problem| Phrase::verbatim(problem.to_string()))
        };
        if let Err(why) = self.work.text_for(home.kind).and_then(write) {
            return self.complain(say!("Not saved. {}. Esc w saves under another name.", why));
        }
        let name = Phrase::verbatim(home.path.display().to_string());
        self.tell(match home.kind {
            Kind::Session => say!("Saved {}.", name),
            _ => say!("Saved the grammar to {}. History and words need a .ron file: Esc w.", name),
        });
        // Answers that a plain file has no place for are still unsaved.
        if home.kind != Kind::Session && !self.document().answers.is_empty() {
            return;
        }
        self.work.name = file_name(&home.path);
        self.work.home = Some(Home { stamp: Stamp::of(&home.path), ..home });
        self.work.mark_saved();
        self.autosave.note(None);
        then.into_iter().for_each(|then| then(self));
    }
}
