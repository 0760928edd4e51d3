//! The `fftwalk` command.

fn main() -> std::process::ExitCode {
    fftwalk::main()
}
