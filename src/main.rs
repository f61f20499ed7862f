//! The `jacmip` command.

fn main() -> std::process::ExitCode {
    jacmip::cli::run(std::env::args_os()).into()
}
