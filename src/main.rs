//! The `sentential` program.

fn main() -> std::process::ExitCode {
    sentential::run_program()
}
