//! Estimates the speed of NEON without an ARM machine. qemu logs each instruction that lexgen
//! executes on aarch64 and on x86-64, and llvm-mca schedules a stretch of that log on a model of
//! each CPU. The models know nothing of caches or of mispredicted branches.

use super::cases::Case;
use super::contenders::{self, Code};
use super::options::Options;
use crate::markdown::Table;
use crate::plugin::{Builder, Generator, Target, request};
use crate::shell::{self, run, workspace};
use anyhow::{Context, Result, ensure};
use std::collections::HashMap;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

/// The log takes about a kilobyte for each byte that is lexed.
const MOST_BYTES: usize = 100_000;
/// Enough instructions to cover every pass over a window of text.
const SCHEDULED: usize = 150_000;

struct Cpu {
    /// As qemu, rustc and Debian's cross compilers name it.
    name: &'static str,
    flags: &'static str,
    /// llvm-mca's.
    model: &'static str,
}

const CPUS: [Cpu; 2] = [
    Cpu { name: "x86_64", flags: "-Clinker=x86_64-linux-gnu-gcc", model: "znver3" },
    Cpu { name: "aarch64", flags: "-Clinker=aarch64-linux-gnu-gcc", model: "neoverse-n2" },
];

pub fn main(cases: &[Case], options: &Options) -> Result<()> {
    let code = |cpu: &Cpu, case: &Case| {
        Code::Rust(cpu.builder(options), case.with_tokens.unwrap_or(case.plugin))
    };
    let all: Vec<_> = cases.iter().map(|case| CPUS.each_ref().map(|cpu| code(cpu, case))).collect();
    contenders::build(all.iter().flatten(), options)?;
    CPUS.iter().try_for_each(|cpu| cpu.build_runner(options))?;

    let instructions = ["Input", "x86-64, instructions/B", "NEON, instructions/B", "NEON ÷ x86-64"];
    let mut table = Table::new(instructions.iter().chain(&["Zen 3, cycles/B", "N2, cycles/B"]));
    for (case, codes) in cases.iter().zip(&all) {
        let inputs = first_bytes(case.text.inputs()?);
        let bytes = inputs.iter().map(String::len).sum::<usize>() as f64;
        fs::write(file("request"), request(&inputs))?;
        let x86 = CPUS[0].measure(codes[0].library(options)?)?;
        let neon = CPUS[1].measure(codes[1].library(options)?)?;
        ensure!(x86.output == neon.output, "{}: the CPUs find different tokens", case.full_name());
        let figures = [
            x86.instructions / bytes,
            neon.instructions / bytes,
            neon.instructions / x86.instructions,
            x86.cycles / bytes,
            neon.cycles / bytes,
        ];
        table.row([case.full_name()].into_iter().chain(figures.map(|x| format!("{x:.2}"))));
    }
    print!("\n### NEON, estimated\n\n{table}");
    Ok(())
}

fn file(name: &str) -> PathBuf {
    shell::cache().join(format!("plugins/qemu-{name}"))
}

fn first_bytes(mut inputs: Vec<String>) -> Vec<String> {
    let mut left = MOST_BYTES;
    for input in &mut inputs {
        let ends = (0..=left.min(input.len())).rev();
        input.truncate(ends.into_iter().find(|&end| input.is_char_boundary(end)).unwrap_or(0));
        left -= input.len();
    }
    inputs.retain(|input| !input.is_empty());
    inputs
}

struct Cost {
    output: String,
    instructions: f64,
    cycles: f64,
}

impl Cpu {
    fn triple(&self) -> String {
        format!("{}-unknown-linux-gnu", self.name)
    }

    fn builder(&self, options: &Options) -> Builder {
        let forbid_unsafe = options.forbid_unsafe;
        Builder {
            name: format!("lexgen-{}{}", self.name, if forbid_unsafe { "-safe" } else { "" }),
            generator: Generator::Lexgen { root: workspace().to_owned(), forbid_unsafe },
            lines: false,
            optimized: true,
            target: Some(Target {
                triple: self.triple(),
                flags: self.flags,
                rustc: options.rustc.clone(),
            }),
        }
    }

    fn build_runner(&self, options: &Options) -> Result<()> {
        let mut rustc = Command::new(options.rustc.clone().unwrap_or("rustc".into()));
        rustc.args(["--edition=2024", self.flags, "--target", &self.triple()]);
        rustc.arg(workspace().join("benches/plugin/runner.rs")).arg("-o").arg(file(self.name));
        run(&mut rustc).map(drop)
    }

    fn measure(&self, plugin: PathBuf) -> Result<Cost> {
        let emulate = |log: &[&str], action| {
            let mut qemu = Command::new(format!("qemu-{}", self.name));
            qemu.args(["-cpu", "max", "-L", &format!("/usr/{}-linux-gnu", self.name)]);
            qemu.args(log).arg("-D").arg(file("log")).arg(file(self.name));
            run(qemu.arg(&plugin).arg(file("request")).arg(action))
        };
        let output = emulate(&[], "describe")?;
        emulate(&["-d", "in_asm,exec,nochain,strace"], "run")?;
        let log = shell::read(&file("log"))?;
        let executed = executed(&log);
        ensure!(!executed.is_empty(), "qemu's log has no instructions; it may lack a disassembler");
        let middle = &executed[executed.len().saturating_sub(SCHEDULED) / 2..];
        let rate = self.cycles_per_instruction(&middle[..middle.len().min(SCHEDULED)])?;
        let instructions = executed.len() as f64;
        Ok(Cost { output, instructions, cycles: instructions * rate })
    }

    fn cycles_per_instruction(&self, instructions: &[&str]) -> Result<f64> {
        let lines: Vec<_> = instructions.iter().map(|line| without_address(line)).collect();
        shell::write(&file("trace.s"), &(lines.join("\n") + "\n"))?;
        let mut mca = Command::new("llvm-mca");
        mca.args(["-mtriple", &self.triple(), "-mcpu", self.model, "-iterations=1"]);
        let report = run(mca.args(["-all-views=false", "-summary-view"]).arg(file("trace.s")))?;
        let field = |name: &str| -> Result<f64> {
            let value = report.lines().find_map(|line| line.strip_prefix(name));
            Ok(value.context("llvm-mca's report has changed")?.trim().parse()?)
        };
        Ok(field("Total Cycles:")? / field("Instructions:")?)
    }
}

/// The instructions between the runner's two marks. qemu lists a block when it first meets it,
/// and then names its address each time that it runs.
fn executed(log: &str) -> Vec<&str> {
    let address = |hex: &str| u64::from_str_radix(hex.trim_start_matches("0x"), 16).ok();
    let (mut blocks, mut start) = (HashMap::<u64, Vec<&str>>::new(), None);
    let (mut is_marked, mut executed) = (false, Vec::new());
    for line in log.lines() {
        if line.starts_with("Trace") {
            if is_marked {
                let block = line.split('/').nth(1).and_then(address).and_then(|a| blocks.get(&a));
                executed.extend(block.into_iter().flatten());
            }
        } else if line.starts_with("IN:") {
            start = None;
        } else if let Some((at, rest)) = line.split_once(":  ")
            && let (Some(at), Some((_bytes, instruction))) = (address(at), rest.split_once("  "))
            && !instruction.trim().is_empty()
        {
            let block = blocks.entry(*start.get_or_insert(at)).or_default();
            block.truncate(if start == Some(at) { 0 } else { block.len() });
            block.push(instruction.trim());
        } else if line.contains("getppid") {
            is_marked = !is_marked;
        }
    }
    executed
}

/// The assembler refuses a jump to a distant address, and llvm-mca charges 100 cycles for a call.
fn without_address(instruction: &str) -> String {
    let (mnemonic, operands) = instruction.split_once(' ').unwrap_or((instruction, ""));
    let is_relative = ["b.", "cb", "tbz", "tbnz", "adr"].iter().any(|s| mnemonic.starts_with(s));
    match (mnemonic, operands.rsplit_once('#')) {
        ("b" | "bl" | "blr", _) => "b #0".to_owned(),
        ("callq", _) => "jmp 0".to_owned(),
        (_, Some((registers, _))) if is_relative => format!("{mnemonic} {registers}#0"),
        _ => instruction.to_owned(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_blocks_between_the_marks_count() {
        let block = "IN: \n0x10:  91000400  add x0, x0, #1\n0x14:  17ffffff  b #0x10\n";
        let trace = "Trace 0: 0x7f00 [0000/0000000000000010/0001/0002] \n";
        let log = [block, trace, "7 getppid() = 1\n", trace, trace, "7 getppid() = 1\n", trace];
        assert_eq!(executed(&log.concat()), ["add x0, x0, #1", "b #0x10"].repeat(2));
    }
}
