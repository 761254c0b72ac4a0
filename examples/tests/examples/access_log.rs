use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};

use fastrand::Rng;
use lexgen_examples::access_log::{Line, Month};
use lexgen_runtime::Lex;

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    *rng.choice(choices).unwrap()
}

/// A request, and the line that a server would write for it.
fn random_request(rng: &mut Rng) -> (Line<'static>, String) {
    let v4 = IpAddr::from(Ipv4Addr::from(rng.u32(..)));
    let v6 = IpAddr::from(Ipv6Addr::from(rng.u128(..) >> rng.u8(..128)));
    let (client, user) = (pick(rng, &[v4, v6]), pick(rng, &[None, Some("root"), Some("-x")]));
    let (day, month, year) = (rng.u8(1..32), rng.u8(1..13), rng.u16(1995..2100));
    let (hour, minute, second) = (rng.u8(..24), rng.u8(..60), rng.u8(..60));
    let (zone, status) = (pick(rng, &[0, -800, 530]), rng.u16(100..600));
    let path = pick(rng, &[None, Some("/"), Some("*"), Some(r#"/a?b=\"c\"&d=HTTP/1.1"#)]);
    let (method, bytes) = (path.and(Some("GET")), rng.bool().then(|| rng.u64(..)));
    let texts = [None, Some(""), Some("--"), Some(r#"é \" 200 \\"#), Some("https://example.org/")];
    let (referrer, agent) = (pick(rng, &texts), pick(rng, &texts));

    let request = match path {
        Some(path) => format!("GET {path} HTTP/1.1"),
        None => pick(rng, &["", "-", r"\x16\x03", "GET /"]).to_owned(),
    };
    let [who, from, with] = [user, referrer, agent].map(|text| text.unwrap_or("-"));
    let name = Month::NAMES[usize::from(month) - 1];
    let time = format!("{day:02}/{name}/{year}:{hour:02}:{minute:02}:{second:02} {zone:+05}");
    let size = bytes.map_or("-".to_owned(), |bytes| bytes.to_string());
    let mut text = format!("{client} - {who} [{time}] \"{request}\" {status} {size}");
    if referrer.is_some() || agent.is_some() || rng.bool() {
        text += &format!(" \"{from}\" \"{with}\"");
    }
    #[rustfmt::skip]
    let line = Line::Request {
        client, user, day, month: Month(month), year, hour, minute, second, zone, method, path,
        status, bytes, referrer, agent,
    };
    (line, text)
}

#[test]
fn reads_back_what_a_server_would_write() {
    let mut rng = Rng::with_seed(414);
    let (lines, texts): (Vec<_>, Vec<_>) = (0..3000).map(|_| random_request(&mut rng)).unzip();
    for end in ["\n", "\r\n", " \n\t\n"] {
        let log = texts.join(end);
        assert_eq!(Line::lexer(&log).count(), lines.len());
        for ((read, line), text) in Line::lexer(&log).zip(&lines).zip(&texts) {
            assert_eq!(read, Ok(*line), "{text}");
        }
    }
}

#[test]
fn a_bad_line_is_one_error() {
    let good = include_str!("../../samples/sample.log").lines().next().unwrap();
    let faults = [
        ("Feb", "Fev"),
        ("192", "292"),
        (" 200", ""),
        ("8.5.0\"", "8.5.0\" x"),
        ("5120", "99999999999999999999"),
    ];
    for (right, wrong) in faults {
        let bad = good.replace(right, wrong);
        let log = format!("{bad}\n{good}\n");
        let items: Vec<_> =
            Line::lexer(&log).spanned().map(|(line, span)| (line.is_ok(), &log[span])).collect();
        assert_eq!(items, [(false, &*bad), (true, good)]);
    }
}
