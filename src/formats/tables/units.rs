//! Units as headers and cells name them, in English or Portuguese.

use super::Kind;
use crate::scenario::vocabulary::words;

const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
/// The oil barrel of 42 US gallons, in m³.
const BARREL: f64 = 0.158_987_294_928;

/// In m³.
const VOLUMES: [(&str, f64); 4] = [
    ("m3", 1.0),
    ("bbl bbls b barrel barrels barril barris", BARREL),
    ("kbbl kb", 1000.0 * BARREL),
    ("l litre litres liter liters litro litros", 0.001),
];
/// In seconds.
const TIMES: [(&str, f64); 5] = [
    ("s sec seg second seconds segundo segundos", 1.0),
    ("min mins minute minutes minuto minutos", 60.0),
    ("h hr hrs hs hour hours hora horas", HOUR),
    ("d day days dia dias", DAY),
    ("week weeks semana semanas", 7.0 * DAY),
];
const RESPELLINGS: [(&str, &str); 12] = [
    ("m 3", "m3"),
    ("cubic metres", "m3"),
    ("cubic meters", "m3"),
    ("metros cubicos", "m3"),
    ("m3h", "m3 h"),
    ("m3d", "m3 d"),
    ("bph", "bbl h"),
    ("bpd", "bbl d"),
    ("kbpd", "kbbl d"),
    ("thousand", "1000"),
    ("mil", "1000"),
    ("103", "1000"),
];
const LITTLE_WORDS: [&str; 4] = ["in", "em", "per", "por"];
/// Units that need a density, a calendar or a country to be converted.
const REFUSED: &str = "t ton tons tonnes tonelada toneladas kg gal gallons galoes ft3 mbbl mm3 \
                       month months mes meses";

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Unit {
    /// So many m³.
    Volume(f64),
    /// So many m³ in so many seconds.
    Rate(f64, f64),
    /// So many seconds.
    Time(f64),
    /// So many make a whole.
    Share(f64),
    /// A header that only says that it holds dates, or clock times.
    Date,
}

impl Unit {
    pub const HOURS: Self = Self::Time(HOUR);
    pub const DAYS: Self = Self::Time(DAY);

    pub fn parse(text: &str) -> Option<Self> {
        if text.contains('%') {
            return words(text).is_empty().then_some(Self::Share(100.0));
        }
        let spelt =
            RESPELLINGS.iter().fold(format!(" {} ", words(text).join(" ")), |text, (old, new)| {
                text.replace(&format!(" {old} "), &format!(" {new} "))
            });
        let words: Vec<_> =
            spelt.split_whitespace().filter(|w| !LITTLE_WORDS.contains(w)).collect();
        let size = |sizes: &[(&str, f64)], word: &str| {
            sizes.iter().find(|(names, _)| is_among(word, names)).map(|&(_, size)| size)
        };
        let (times, words) = match &words[..] {
            ["1000", rest @ ..] => (1000.0, rest),
            all => (1.0, all),
        };
        let volume = |word| size(&VOLUMES, word).map(|volume| times * volume);
        let unit = match *words {
            [] => return None,
            [one] => (volume(one).map(Self::Volume))
                .or_else(|| size(&TIMES, one).map(|time| Self::Time(times * time))),
            [first, second] => {
                volume(first).zip(size(&TIMES, second)).map(|(v, t)| Self::Rate(v, t))
            }
            _ => None,
        };
        let dates = "date data time hora e and dd mm yy yyyy aa aaaa hh ss h local";
        unit.or_else(|| words.iter().all(|word| is_among(word, dates)).then_some(Self::Date))
    }

    /// Whether text that is no known unit was still meant as one.
    pub fn was_meant(text: &str) -> bool {
        text.contains('/') || words(text).first().is_some_and(|word| is_among(word, REFUSED))
    }

    /// The unit in which values of that kind are kept.
    pub fn of(kind: Kind) -> Option<Self> {
        match kind {
            Kind::VOLUME => Some(Self::Volume(1.0)),
            Kind::RATE => Some(Self::Rate(1.0, HOUR)),
            Kind::HOURS | Kind::Moment => Some(Self::HOURS),
            Kind::PLAIN => Some(Self::Share(1.0)),
            Kind::Number(unit) => Self::parse(unit),
            _ => None,
        }
    }

    /// `None` if the two measure different things. Dividing last keeps round numbers round.
    pub fn convert(self, value: f64, into: Self) -> Option<f64> {
        Some(match (self, into) {
            _ if self == into => value,
            (Self::Volume(from), Self::Volume(to)) | (Self::Time(from), Self::Time(to)) => {
                value * from / to
            }
            (Self::Rate(volume, time), Self::Rate(to_volume, to_time)) => {
                value * volume * to_time / (time * to_volume)
            }
            (Self::Share(from), Self::Share(to)) => value * to / from,
            (Self::Date, Self::Time(_)) => value,
            _ => return None,
        })
    }

    /// The way out, for a unit that cannot be converted into this one.
    pub fn help(self) -> &'static str {
        match self {
            Self::Volume(_) => "give it in m³, mil m³, L, bbl or kbbl",
            Self::Rate(..) => "give it in m³, L or bbl, per second, minute, hour, day or week",
            Self::Time(_) | Self::Date => "give it in seconds, minutes, hours, days or weeks",
            Self::Share(_) => "give it with no unit",
        }
    }
}

fn is_among(word: &str, list: &str) -> bool {
    list.split(' ').any(|listed| listed == word)
}

/// `2.400 m³/dia` gives `2.400` and its unit.
pub(super) fn split(text: &str) -> Option<(&str, Unit)> {
    let at = text.find(|c: char| (c.is_alphabetic() && !matches!(c, 'e' | 'E')) || c == '%')?;
    let (number, unit) = text.split_at(at);
    let unit = Some(unit).filter(|_| !number.trim().is_empty()).and_then(Unit::parse)?;
    (unit != Unit::Date).then_some((number, unit))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_converts() {
        for (text, kind, value, expected) in [
            ("m³/dia", Kind::RATE, -2400.0, -100.0),
            ("em m^3 por dia", Kind::RATE, 48.0, 2.0),
            ("M3/H", Kind::RATE, 0.1, 0.1),
            ("bbl/d", Kind::RATE, 24.0, BARREL),
            ("bpd", Kind::RATE, 24.0, BARREL),
            ("L/s", Kind::RATE, 10.0, 36.0),
            ("mil m³", Kind::VOLUME, 4.5, 4500.0),
            ("10³ m³", Kind::VOLUME, 4.5, 4500.0),
            ("barris", Kind::VOLUME, 1.0, BARREL),
            ("minutos", Kind::HOURS, 90.0, 1.5),
            ("days", Kind::Moment, 2.0, 48.0),
            ("h", Kind::Number("min"), 0.5, 30.0),
            ("%", Kind::PLAIN, 40.0, 0.4),
        ] {
            let converted = Unit::parse(text).unwrap().convert(value, Unit::of(kind).unwrap());
            assert!((converted.unwrap() - expected).abs() < 1e-12, "{text}");
        }
    }

    #[test]
    fn what_has_several_meanings_is_no_unit() {
        for text in ["", "m", "t", "gal", "Mm³", "Mbbl", "m³/mês", "mil", "m³/h/d"] {
            assert_eq!(Unit::parse(text), None, "{text}");
        }
    }
}
