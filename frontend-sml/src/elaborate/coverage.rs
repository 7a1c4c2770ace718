//! Warns of missing and redundant cases, by Maranget's test of whether a row of patterns matches
//! some value that no earlier row does.

use super::Elaborator;
use crate::limits;
use crate::source::{Diagnostic, Span};
use crate::syntax::ast::{Literal, Name};
use crate::typed::{Constructor, Pat};
use crate::types::{Types, label_order};

/// Whether the rows should cover every value, and where to say so if they do not.
#[derive(Clone, Copy)]
pub(super) enum Demand {
    Match(Span),
    Binding(Span),
    Partial,
}

/// The test takes exponential time on contrived matches. It stays silent after this many steps.
const STEPS: usize = 5_000_000;

/// Patterns still to be compared, the next one last.
type Row<'a> = Vec<&'a Pat>;

#[derive(Clone, PartialEq)]
enum Head<'a> {
    Record(Vec<&'a Name>),
    Constructor(Constructor),
    Literal(&'a Literal),
}

impl Elaborator {
    pub(super) fn check_coverage<'a>(
        &mut self,
        rows: impl IntoIterator<Item = (&'a [Pat], Span)>,
        demand: Demand,
    ) {
        let mut search = Search { types: &self.types, steps: STEPS };
        let (mut earlier, mut warnings) = (Vec::<Row>::new(), Vec::new());
        for (pats, span) in rows {
            let row: Row = pats.iter().rev().collect();
            if !earlier.is_empty() && search.uncovered(&earlier, &row).is_none() && search.steps > 0
            {
                warnings.push(Diagnostic::new(span, "this case is redundant"));
            }
            earlier.push(row);
        }
        if let Demand::Match(span) | Demand::Binding(span) = demand
            && let Some(mut example) =
                search.uncovered(&earlier, &vec![&Pat::Wild; earlier[0].len()])
        {
            example.reverse();
            let what = if matches!(demand, Demand::Match(_)) { "match" } else { "binding" };
            let warning = Diagnostic::new(span, format!("this {what} is not exhaustive"));
            warnings.push(warning.note(format!("not covered: {}", example.join(" "))));
        }
        warnings.into_iter().for_each(|warning| self.warn(warning));
    }
}

struct Search<'t> {
    types: &'t Types,
    steps: usize,
}

impl Search<'_> {
    /// Values that `row` matches and none of `rows` does, shown as patterns in the row's order.
    fn uncovered<'a>(&mut self, rows: &[Row<'a>], row: &Row<'a>) -> Option<Vec<String>> {
        limits::check_stack(self.types.focused());
        self.steps = self.steps.saturating_sub((rows.len() + 1) * (1 + row.len() / 16));
        if self.steps == 0 {
            return None;
        }
        let Some(next) = row.last() else { return rows.is_empty().then(Vec::new) };
        let column = || rows.iter().chain([row]).map(|row| bare(row[row.len() - 1]));
        let mut labels: Vec<_> = column().flat_map(fields).map(|(label, _)| label).collect();
        if column().any(|pat| matches!(pat, Pat::Record(_))) {
            labels.sort_by(|a, b| label_order(a, b));
            labels.dedup();
            return self.under(&Head::Record(labels), rows, row);
        }
        if let Some(head) = head(next) {
            return self.under(&head, rows, row);
        }
        let present: Vec<_> = column().filter_map(head).collect();
        let all: Vec<_> = match present.first() {
            Some(Head::Constructor(Constructor::Ref)) => vec![Head::Constructor(Constructor::Ref)],
            Some(Head::Constructor(Constructor::Data(tycon, _))) => {
                (0..self.types.datatype(*tycon).constructors.len())
                    .map(|index| Head::Constructor(Constructor::Data(*tycon, index)))
                    .collect()
            }
            Some(Head::Literal(Literal::Char(_)))
                if (0..=255).all(|c| present.contains(&Head::Literal(&Literal::Char(c)))) =>
            {
                present.clone()
            }
            _ => Vec::new(),
        };
        let missing = all.iter().find(|head| !present.contains(head));
        if !all.is_empty() && missing.is_none() {
            return all.iter().find_map(|head| self.under(head, rows, row));
        }
        let rest = |row: &Row<'a>| row[..row.len() - 1].to_vec();
        let defaults: Vec<_> =
            rows.iter().filter(|row| head(row[row.len() - 1]).is_none()).map(rest).collect();
        let mut example = self.uncovered(&defaults, &rest(row))?;
        example.push(
            missing.map_or("_".into(), |head| self.show(head, vec!["_".into(); self.arity(head)])),
        );
        Some(example)
    }

    /// Searches among the values that are built by `head`.
    fn under<'a>(
        &mut self,
        head: &Head<'a>,
        rows: &[Row<'a>],
        row: &Row<'a>,
    ) -> Option<Vec<String>> {
        let arity = self.arity(head);
        let rows: Vec<_> = rows.iter().filter_map(|row| specialise(row, head, arity)).collect();
        let mut example = self.uncovered(&rows, &specialise(row, head, arity)?)?;
        let parts = example.drain(example.len() - arity..).rev().collect();
        example.push(self.show(head, parts));
        Some(example)
    }

    /// Exception constructors count as having an argument, which a constant one's pattern ignores.
    fn arity(&self, head: &Head) -> usize {
        match head {
            Head::Record(labels) => labels.len(),
            Head::Constructor(Constructor::Data(tycon, index)) => {
                usize::from(self.types.datatype(*tycon).constructors[*index].1.is_some())
            }
            Head::Constructor(_) => 1,
            Head::Literal(_) => 0,
        }
    }

    fn show(&self, head: &Head, parts: Vec<String>) -> String {
        match head {
            Head::Record(labels)
                if labels.iter().enumerate().all(|(at, label)| label.parse() == Ok(at + 1)) =>
            {
                format!("({})", parts.join(", "))
            }
            Head::Record(labels) => {
                let fields: Vec<_> = labels
                    .iter()
                    .zip(parts)
                    .map(|(label, part)| format!("{label} = {part}"))
                    .collect();
                format!("{{{}}}", fields.join(", "))
            }
            Head::Constructor(Constructor::CONS) if parts[0] == "_" => "(_ :: _)".into(),
            Head::Constructor(Constructor::CONS) => format!("(op :: {})", parts[0]),
            Head::Constructor(Constructor::Data(tycon, index)) => {
                let name = &self.types.datatype(*tycon).constructors[*index].0;
                parts.first().map_or(name.to_string(), |part| format!("({name} {part})"))
            }
            Head::Constructor(Constructor::Ref) => format!("(ref {})", parts[0]),
            Head::Constructor(Constructor::Exception(_)) | Head::Literal(_) => "_".into(),
        }
    }
}

fn bare(pat: &Pat) -> &Pat {
    if let Pat::Bind(_, inner) = pat { bare(inner) } else { pat }
}

fn fields(pat: &Pat) -> &[(Name, Pat)] {
    if let Pat::Record(fields) = pat { fields } else { &[] }
}

fn head(pat: &Pat) -> Option<Head<'_>> {
    match bare(pat) {
        Pat::Constructor(constructor, _) => Some(Head::Constructor(*constructor)),
        Pat::Literal(literal) => Some(Head::Literal(literal)),
        _ => None,
    }
}

/// What is left of `row` for a value built by `built`, if it can match one.
fn specialise<'a>(row: &Row<'a>, built: &Head<'a>, arity: usize) -> Option<Row<'a>> {
    let (next, rest) = row.split_last()?;
    if head(next).is_some_and(|head| head != *built) {
        return None;
    }
    let mut row = rest.to_vec();
    match (built, bare(next)) {
        (Head::Record(labels), pat) => row.extend(labels.iter().rev().map(|label| {
            fields(pat).iter().find(|(other, _)| other == *label).map_or(&Pat::Wild, |(_, pat)| pat)
        })),
        (_, Pat::Constructor(_, Some(argument))) => row.push(argument),
        _ => row.resize(rest.len() + arity, &Pat::Wild),
    }
    Some(row)
}
