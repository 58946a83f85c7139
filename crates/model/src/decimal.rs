//! Decimal text as a float. The standard parser's tables add about 14 KB of gzipped wasm.

/// Reads `-12.5`, `.5` or `3e-2`. Up to 15 digits and a power of ten up to 22 give the nearest float,
/// since both are then exact and only their product is rounded.
pub fn parse_decimal(text: &str) -> Option<f64> {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let unsigned = mantissa.strip_prefix(['+', '-']).unwrap_or(mantissa);
    let (whole, decimals) = unsigned.split_once('.').unwrap_or((unsigned, ""));
    let mut digits = whole.chars().chain(decimals.chars()).map(|digit| digit.to_digit(10));
    let first = f64::from(digits.next()??);
    let digits = digits.try_fold(first, |sum, digit| Some(10.0 * sum + f64::from(digit?)))?;
    let power = exponent.parse::<i32>().ok()?.checked_sub(decimals.len().try_into().ok()?)?;
    let scale = (0..power.unsigned_abs().min(400)).fold(1.0, |scale, _| 10.0 * scale);
    let size = if power < 0 { digits / scale } else { digits * scale };
    size.is_finite().then_some(if mantissa.starts_with('-') { -size } else { size })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_the_standard_parser() {
        let odd = [
            "-0.3", "+7", ".5", "5.", "007", "30e-2", "1E3", "", ".", "-", "1.2.3", "e5", "1e",
            "1,5",
        ];
        let generated = (1..20_000_u64).map(|step| {
            format!("{}.{:03}e{}", step.pow(3) / 11, step % 1000, (step % 30) as i32 - 15)
        });
        for text in odd.map(String::from).into_iter().chain(generated) {
            assert_eq!(parse_decimal(&text), text.parse().ok(), "{text}");
        }
        assert_eq!(["NaN", "inf", "1e999"].map(parse_decimal), [None; 3]);
    }
}
