//! The bytes that pages take.

use std::fs;
use std::io::Result;

use crate::measure::{Job, scratch};
use crate::{report, signal};

pub fn pages() -> Result<()> {
    let bytes = size("--file ramp.txt")?;
    report("The 8-point page", &format!("{} KB", bytes / 1000), "300 KB", bytes <= 300_000);

    // Past 128 points a page has one butterfly for each prime factor, so the lengths with most of one prime are largest.
    let most_of = |prime: usize| {
        let power = prime.pow(65_536usize.ilog(prime));
        power << (65_536 / power).ilog2()
    };
    let primes = (2..=127).filter(|n| (2..*n).all(|divisor| n % divisor != 0));
    largest("default", (1..=131).chain(primes.map(most_of)).chain([65_537]), "", 1)?;
    largest("exact", 1..=64, "--exact", 2)
}

fn largest(kind: &str, lengths: impl Iterator<Item = usize>, flags: &str, megabytes: u64) -> Result<()> {
    let measure = |length| Ok((size(&format!("--file {} {flags}", signal(length, true)?))?, length));
    let sizes = lengths.map(measure).collect::<Result<Vec<_>>>()?;
    let (bytes, length) = sizes.iter().copied().max().unwrap_or_default();
    let case = format!("Largest {kind} page of {} lengths", sizes.len());
    let measured = format!("{:.2} MB, at {length} points", bytes as f64 / 1e6);
    report(&case, &measured, &format!("{megabytes} MB"), bytes <= megabytes * 1_000_000);
    Ok(())
}

fn size(arguments: &str) -> Result<u64> {
    Job::fftwalk(&format!("page {arguments} -o out/x.html")).run()?;
    Ok(fs::metadata(scratch("out/x.html"))?.len())
}
