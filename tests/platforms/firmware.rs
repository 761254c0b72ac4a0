//! A program for a microcontroller. It links only if lexing needs neither `std` nor an allocator.

#![no_std]
#![no_main]

use core::hint::black_box;
use lexgen_runtime::Lex;

#[derive(Lex)]
#[lex(skip " +")]
enum Command<'s> {
    #[token("set")]
    Set,
    #[regex("[a-z_]+")]
    Name(&'s str),
    #[regex("[0-9]+", |lex| lex.slice().parse().ok())]
    Number(u16),
}

#[derive(Lex)]
#[lex(utf8 = false, optimize = size)]
enum Frame {
    #[token(b"\x7E")]
    Flag,
    #[regex(b"[^\x7E]+")]
    Payload,
}

#[unsafe(no_mangle)]
extern "C" fn _start() -> ! {
    loop {
        for command in Command::lexer(black_box("set speed 100")).flatten() {
            black_box(match command {
                Command::Set => 0,
                Command::Name(name) => name.len(),
                Command::Number(number) => number.into(),
            });
        }
        black_box(Frame::lexer(black_box(b"\x7Eab\x7E")).count());
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
