//! A bar chart of speeds relative to logos, as SVG.

use std::fmt;

const WIDTH: f64 = 760.0;
const LEFT: f64 = 270.0;
const RIGHT: f64 = 50.0;
const TOP: f64 = 76.0;
const BAR: f64 = 12.0;
const GAP: f64 = 9.0;
/// From the Okabe-Ito palette, which colour-blind readers can tell apart.
const COLORS: [&str; 3] = ["#0072b2", "#e69f00", "#999999"];

/// Groups of horizontal bars. `Display` writes the SVG.
pub struct Chart<'a> {
    /// The names in the legend.
    pub series: [&'a str; 3],
    /// Each group's label, and its ratio in each series that has one.
    pub groups: Vec<(String, [Option<f64>; 3])>,
}

impl Chart<'_> {
    fn height_of(ratios: &[Option<f64>; 3]) -> f64 {
        ratios.iter().flatten().count() as f64 * BAR + GAP
    }

    /// The whole number at which the axis ends.
    fn extent(&self) -> f64 {
        self.groups.iter().flat_map(|group| group.1).flatten().fold(2.0, f64::max).ceil()
    }

    fn x(&self, ratio: f64) -> f64 {
        (LEFT + ratio / self.extent() * (WIDTH - LEFT - RIGHT)).round()
    }

    fn legend(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let title = "Speed as a multiple of logos (longer is faster)";
        writeln!(f, r#"<text x="{LEFT}" y="22" font-size="15" font-weight="bold">{title}</text>"#)?;
        for (i, name) in self.series.iter().enumerate() {
            if self.groups.iter().any(|group| group.1[i].is_some()) {
                let (x, color) = (LEFT + 90.0 * i as f64, COLORS[i]);
                writeln!(f, r#"<rect x="{x}" y="34" width="11" height="11" fill="{color}"/>"#)?;
                text(f, x + 16.0, 44.0, "start", name)?;
            }
        }
        Ok(())
    }

    fn axis(&self, f: &mut fmt::Formatter<'_>, bottom: f64) -> fmt::Result {
        for tick in 0..=self.extent() as u32 {
            let (label, color) = match tick {
                1 => ("logos".to_owned(), "#222"),
                _ => (format!("{tick}×"), "#ddd"),
            };
            let x = self.x(tick.into());
            writeln!(f, r#"<path d="M{x} {}V{bottom}" stroke="{color}"/>"#, TOP - 6.0)?;
            text(f, x, TOP - 11.0, "middle", &label)?;
        }
        Ok(())
    }

    fn bars(&self, f: &mut fmt::Formatter<'_>, mut y: f64, ratios: &[Option<f64>]) -> fmt::Result {
        for (ratio, color) in ratios.iter().zip(COLORS) {
            let Some(ratio) = *ratio else { continue };
            let (width, height) = (self.x(ratio) - LEFT, BAR - 1.0);
            let size = format!(r#"width="{width}" height="{height}""#);
            writeln!(f, r#"<rect x="{LEFT}" y="{y}" {size} fill="{color}"/>"#)?;
            text(f, self.x(ratio) + 4.0, y + 10.0, "start", &format!("{ratio:.2}"))?;
            y += BAR;
        }
        Ok(())
    }
}

fn text(f: &mut fmt::Formatter<'_>, x: f64, y: f64, anchor: &str, text: &str) -> fmt::Result {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(f, r#"<text x="{x}" y="{y}" text-anchor="{anchor}">{text}</text>"#)
}

impl fmt::Display for Chart<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bottom = TOP + self.groups.iter().map(|group| Self::height_of(&group.1)).sum::<f64>();
        let size = format!(r#"width="{WIDTH}" height="{}""#, bottom + GAP);
        let style = r##"font-family="sans-serif" font-size="11" fill="#222""##;
        writeln!(f, r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>"#)?;
        writeln!(f, r#"<rect {size} fill="white"/>"#)?;
        self.legend(f)?;
        self.axis(f, bottom)?;
        let mut y = TOP;
        for (label, ratios) in &self.groups {
            text(f, LEFT - 8.0, y + Self::height_of(ratios) / 2.0 - 1.0, "end", label)?;
            self.bars(f, y, ratios)?;
            y += Self::height_of(ratios);
        }
        writeln!(f, "</svg>")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_are_to_scale_and_labels_stay_text() {
        let groups = vec![("<a&b>.json".to_owned(), [Some(2.0), Some(0.5), None])];
        let svg = Chart { series: ["first", "second", "absent"], groups }.to_string();
        assert!(svg.contains(">&lt;a&amp;b&gt;.json<"));
        assert!(svg.contains(r#"width="440""#) && svg.contains(r#"width="110""#));
        assert!(svg.contains("second") && !svg.contains("absent"));
    }
}
