//! One table, saved in many ways.

use crate::*;

#[test]
fn every_separator_mark_line_end_and_encoding_gives_the_same_numbers() {
    let encodings: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.into(),
        |text| format!("\u{feff}{text}").into(),
        |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for separator in [",", ", ", " , ", ";", "; ", "\t", " ", "    ", " \t", "|"] {
        for (mark, quote) in [(".", ""), (",", ""), (".", "\""), (",", "\"")] {
            if separator.contains(mark) && (quote.is_empty() || separator != ",") {
                continue;
            }
            let cell = |cell: &str| format!("{quote}{}{quote}", cell.replace('.', mark));
            let text = each_line(PLAIN, |_, line| {
                line.split(',').map(cell).collect::<Vec<_>>().join(separator)
            });
            for (end, encode) in
                ["\n", "\r\n", "\r"].into_iter().flat_map(|e| encodings.map(|f| (e, f)))
            {
                let data = same(encode(&text.replace('\n', end)));
                assert_eq!(data.reading.lines, [2, 3, 4, 5]);
                assert_eq!(data.reading.decimal.to_string(), mark);
                assert!(data.unit.as_deref() == Some("MPa") && data.warnings.is_empty());
            }
        }
    }
}

#[test]
fn a_code_page_is_assumed_aloud_or_given() {
    let western = headed("Streckung,technische Spannung [N/mm²]");
    let data = same(encoding_rs::WINDOWS_1252.encode(&western).0);
    assert!(data.unit.as_deref() == Some("MPa") && data.reading.encoding.contains("--encoding"));

    let japanese = headed("伸び,応力 (kPa)");
    let reader = uniaxial().encoding("cp932").columns("stretch=伸び,nominal-stress=応力");
    let data = read_with(reader, encoding_rs::SHIFT_JIS.encode(&japanese).0);
    assert!(data.stresses == [STRESSES] && data.unit.as_deref() == Some("kPa"));
    refused(uniaxial().encoding("klingon"), PLAIN, "--encoding klingon");
}

#[test]
fn the_report_accounts_for_every_line() {
    let file = "Tensile test;;\nWidth;6;Thickness;3\n25\n;;\nTime;Stretch;Nominal stress;Note\n\
        s;-;kPa;\n0;0,8;\u{2212}0,45;\"two\nlines\"\n\n# grips tightened\n1;1;0;;\n2;1,25;0,375;ok\n\
        2,5;;;paused\n3;2;1,05;\n;;;\nMean;1,26;0,24\nEnd of test\n";
    let data = same(file);
    assert_eq!(data.reading.lines, [7, 11, 12, 14]);
    assert_eq!(
        data.reading.to_string(),
        "UTF-8; semicolons between cells; decimal comma\n\
         header on line 5; 4 rows on lines 7–14\n\
         skipped lines 1–3 (preamble), line 6 (units or notes), line 10 (comment), \
         line 13 (empty in these columns), lines 16–17 (footer)\n\
         column 2 `Stretch`: stretch\n\
         column 3 `Nominal stress`: nominal stress, in kPa"
    );
}

#[test]
fn what_surrounds_the_table_is_passed_over() {
    for (above, below) in [
        ("sep=,\n", ",\n,\n"),
        ("```csv\n", "```\n"),
        ("# Exported: 2024-05-01, 10:00\n% stress, strain\n", "\u{1a}"),
        ("Specimen,Strain at break,Stress at break\n1,3.5,7.25\n\n", "Total,0.975\n"),
        ("Details,Values\n", "\nOperator,7\n2024-05-01 10:00\n"),
        ("3,6\n", "Speed:,50\n"),
    ] {
        same(format!("{above}{PLAIN}{below}"));
    }
    same(each_line(PLAIN, |_, line| format!("{line},")));
    same(each_line(PLAIN, |n, line| format!("{},{line}", ["Id", "A 1"][n.min(1)])));
    same(PLAIN.replace("1.25", "stretch,nominal_stress_mpa\n1.25"));
    same(each_line(PLAIN, |n, line| format!("{};{}", line.replace(',', ";"), ["", "7"][n.min(1)])));
    let labelled = each_line(PLAIN, |n, line| format!("Standard {n},{line}"));
    assert!(same(labelled).warnings.is_empty());
    let timed = each_line(PLAIN, |n, line| format!("{},{line}", ["t", "0"][n.min(1)]));
    assert!(same(timed + "Max,2,1.05").warnings[0].contains("skipped line 6"));
    assert!(same(format!("3,6\n{PLAIN}")).warnings[0].contains("skipped line 1"));
}

#[test]
fn names_may_hold_spaces_or_stand_in_a_comment() {
    for header in [
        "# stretch nominal_stress_kpa",
        "%stretch P(kPa)",
        "Stretch ratio Nominal stress (kPa)",
        "Stretch of sample   Nominal stress in kPa",
        "Stress strain curve\nstretch pk1\n[-] [kPa]",
        "# stretch pk1\n# - kPa",
    ] {
        let data = same(headed(header).replace(',', " "));
        assert!(data.unit.as_deref() == Some("kPa") && data.warnings.is_empty(), "{header}");
    }
    same(PLAIN.replace(',', "\t").replace("1\t", "1\t\t").replace("2\t", "2  "));
}

#[test]
fn numbers_may_be_spelled_in_other_ways() {
    same("stretch;pk1\n8E-01;\u{2013}4.5e-1\n+1.;0\n１.２５;.375\n2;0.105D+01\n");
    for (cells, expected) in [
        (["950.5", "1,234.5", "2,000"], [950.5, 1234.5, 2000.0]),
        (["950,5", "1.234,5", "2.000"], [950.5, 1234.5, 2000.0]),
        (["950,5", "1\u{a0}234,5", "2 000"], [950.5, 1234.5, 2000.0]),
        (["950", "1'234.5", "2'000"], [950.0, 1234.5, 2000.0]),
        (["0,950", "1,234", "2,000"], [0.95, 1.234, 2.0]),
        (["1.125", "1.234", "2.000"], [1.125, 1.234, 2.0]),
    ] {
        let [a, b, c] = cells;
        assert_eq!(read(format!("stretch;pk1\n2;{a}\n3;{b}\n4;{c}\n")).stresses, [expected]);
    }
}

#[test]
fn a_mark_that_may_separate_thousands_needs_the_flag() {
    for (file, mark, expected) in [
        ("stretch;pk1\n2;950\n3;1,250\n", '.', 1250.0),
        ("stretch;pk1\n2;950\n3;1.250\n", ',', 1250.0),
        ("stretch;pk1\n2;1\n3;1,250\n", ',', 1.25),
        ("stretch;pk1\n1,5;950\n3;1.250\n", ',', 1250.0),
        ("stretch,pk1\n1.5,950\n3,\"1,250\"\n", '.', 1250.0),
    ] {
        assert_eq!(refused(uniaxial(), file, "--decimal").line, Some(3));
        assert_eq!(read_with(uniaxial().decimal(mark), file).stresses[0][1], expected);
    }
    refused(uniaxial(), "stretch;pk1\n1,5;0,2\n2;0.35\n", "line 3: `0.35`");
}

#[test]
fn a_long_file_is_read_to_its_end() {
    let rows: String = (0..20_000).map(|n| format!("{},{n}\n", n + 1)).collect();
    let data = read(format!("stretch,pk1\n{rows}"));
    assert!(data.stresses[0].iter().copied().eq((0..20_000).map(f64::from)));
    refused(uniaxial(), format!("stretch,pk1\n{rows}3,x\n"), "line 20002");
}
