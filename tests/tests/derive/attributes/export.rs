use std::fs;
use std::path::{Path, PathBuf};

use lexgen_codegen::__private::expand_and_export;
use lexgen_codegen::{Dialect, expand};

fn empty_folder(name: &str) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("export").join(name);
    _ = fs::remove_dir_all(&folder);
    folder
}

fn source(target: &Path) -> String {
    let regex = r#""[<\\]"#;
    format!("#[lex(export_dir = {target:?})] enum MyToken {{ #[regex({regex:?})] Odd }}")
}

fn export(target: &Path) -> String {
    expand_and_export(source(target).parse().unwrap(), Dialect::Lex).to_string()
}

#[test]
fn a_folder_gets_both_formats_with_text_escaped() {
    let folder = empty_folder("both");
    export(&folder);
    let dot = fs::read_to_string(folder.join("mytoken.dot")).unwrap();
    let mermaid = fs::read_to_string(folder.join("mytoken.mmd")).unwrap();
    for part in [r#"[label="\""]"#, r#"[label="< \\"]"#, r#"Odd", shape=ellipse, peripheries=2"#] {
        assert!(dot.contains(part), "{part} in {dot}");
    }
    for part in [r##"|"#34;"|"##, r##"|"#60; #92;"|"##, r#"Odd")))"#] {
        assert!(mermaid.contains(part), "{part} in {mermaid}");
    }
}

#[test]
fn a_suffix_selects_one_format() {
    let folder = empty_folder("one");
    export(&folder.join("graph.mmd"));
    let files: Vec<_> =
        fs::read_dir(folder).unwrap().map(|file| file.unwrap().file_name()).collect();
    assert_eq!(files, ["graph.mmd"]);
}

#[test]
fn a_failed_write_is_an_error() {
    let file = empty_folder("blocked").join("file.dot");
    export(&file);
    assert!(export(&file.join("folder")).contains("cannot write"));
}

#[test]
fn nothing_is_written_unless_asked() {
    let folder = empty_folder("none");
    expand(source(&folder).parse().unwrap(), Dialect::Lex);
    assert!(!folder.exists());
}
