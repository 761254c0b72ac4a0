//! Input that is pushed to a feed, and readers that have nothing for now.

use std::io::{self, ErrorKind, Read};

use lexgen_differential::{Halting, Pieces};
use lexgen_runtime::{Feed, Lex, Stream, StreamErrorKind};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};

use crate::language::{SAMPLE, Token, spanned};

#[test]
fn pieces_can_break_anywhere_and_be_pushed_at_any_time() {
    let (due, numbers) = (spanned(SAMPLE), 4);
    for (size, taken) in (1..20).flat_map(|size| [0, 1, 99].map(|taken| (size, taken))) {
        let (mut feed, mut items) = (Feed::<Token>::new().with_callback_reserve(8), Vec::new());
        let mut take = |feed: &mut Feed<Token>, most| {
            for _ in 0..most {
                let Some(item) = feed.next() else { break };
                assert_eq!(feed.slice(), &SAMPLE[feed.span()]);
                items.push((item.unwrap(), feed.span()));
            }
        };
        for piece in SAMPLE.as_bytes().chunks(size) {
            feed.push(piece);
            take(&mut feed, taken);
        }
        feed.finish();
        take(&mut feed, usize::MAX);
        assert_eq!((&items, feed.extras().numbers), (&due, numbers));
    }
}

#[test]
fn a_feed_lends_tokens_that_borrow() {
    #[derive(Lex)]
    #[lex(skip " ")]
    enum Token<'s> {
        #[regex("[a-zé]+")]
        Word(&'s str),
    }
    let (mut feed, mut words) = (Feed::<Token>::new(), Vec::new());
    for piece in "one été x".as_bytes().chunks(5).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        while let Some(chunk) = feed.next_chunk::<Token>().unwrap() {
            words.extend(chunk.flatten().map(|Token::Word(word)| word.to_owned()));
        }
    }
    assert_eq!(words, ["one", "été", "x"]);
}

#[test]
fn a_feed_ends_with_one_error() {
    let mut feed = Feed::<Token>::new();
    feed.push(b"( \xC3");
    feed.finish();
    assert_eq!(feed.next().unwrap().unwrap(), Ok(Token::OpenParen));
    let error = feed.next().unwrap().unwrap_err();
    assert_eq!(error.to_string(), "invalid UTF-8 at offset 2 (line 1, column 3)");
    assert!(feed.next().is_none());

    let mut feed = Feed::<Token>::new().with_token_limit(10);
    feed.push(format!(") {})", "a".repeat(11)));
    assert_eq!(feed.next().unwrap().unwrap(), Ok(Token::CloseParen));
    let error = feed.next().unwrap().unwrap_err();
    assert!(matches!(error.kind, StreamErrorKind::TokenTooLong { limit: 10 }) && error.offset == 2);
    feed.push(")))");
    assert!(feed.next().is_none());
}

#[test]
fn a_task_lexes_a_socket() -> io::Result<()> {
    tokio::runtime::Builder::new_current_thread().enable_io().build()?.block_on(over_loopback())
}

async fn over_loopback() -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let mut client = TcpStream::connect(listener.local_addr()?).await?;
    let (mut socket, _) = listener.accept().await?;
    let server = tokio::spawn(async move {
        let (mut feed, mut items) = (Feed::<Token>::new().with_callback_reserve(8), Vec::new());
        let mut piece = [0; 4096];
        loop {
            let len = socket.read(&mut piece).await?;
            if len == 0 {
                feed.finish()
            } else {
                feed.push(&piece[..len])
            }
            while let Some(item) = feed.next() {
                items.push((item?, feed.span()));
            }
            if len == 0 {
                return io::Result::Ok(items);
            }
            // The client waits for this, so that its pieces do not run together.
            socket.write_u8(0).await?;
        }
    });
    for piece in SAMPLE.as_bytes().chunks(3) {
        client.write_all(piece).await?;
        client.read_u8().await?;
    }
    client.shutdown().await?;
    assert_eq!(server.await??, spanned(SAMPLE));
    Ok(())
}

fn halting(size: usize, kind: ErrorKind) -> Stream<Token, impl Read> {
    Stream::new(Halting::new(Pieces::of(SAMPLE.as_bytes(), size), kind))
}

#[test]
fn a_stream_resumes_with_nothing_lost() {
    for (size, kind) in
        (1..SAMPLE.len()).zip([ErrorKind::WouldBlock, ErrorKind::TimedOut].repeat(99))
    {
        let (mut stream, mut items) = (halting(size, kind), Vec::new());
        assert!(!stream.resume());
        while let Some(item) = stream.next() {
            match item {
                Ok(item) => items.push((item, stream.span())),
                Err(error) => {
                    assert_eq!(io::Error::from(error).kind(), kind);
                    assert!(stream.next().is_none() && stream.resume());
                }
            }
        }
        assert_eq!((items, stream.extras().numbers), (spanned(SAMPLE), 4), "reads of {size}");

        let (mut stream, mut items) = (halting(size, kind), Vec::new());
        loop {
            match stream
                .next_chunk::<Token>()
                .map(|chunk| chunk.map(|it| items.extend(it.spanned())))
            {
                Ok(Some(())) => {}
                Ok(None) => break,
                Err(_) => assert!(stream.resume()),
            }
        }
        assert_eq!((items, stream.extras().numbers), (spanned(SAMPLE), 4), "chunks of {size}");
    }
}

#[test]
fn other_errors_cannot_be_resumed() {
    let mut stream = halting(5, ErrorKind::ConnectionReset);
    assert!(stream.by_ref().last().unwrap().is_err());
    assert!(!stream.resume() && stream.next().is_none());
}

#[test]
fn a_stream_gives_back_its_reader_and_what_it_has_not_lexed() {
    let mut stream = Stream::<Token, _>::new(Read::chain(&b"let ) \xFF"[..], &b"rest"[..]));
    assert_eq!(stream.next().unwrap().unwrap(), Ok(Token::Let));
    let (mut reader, mut unread) = stream.into_parts();
    reader.read_to_end(&mut unread).unwrap();
    assert_eq!(unread, b" ) \xFFrest");
}
