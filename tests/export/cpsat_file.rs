//! Holds a CP-SAT model's own hint against it. The file has one message on each line.

/// The list or the single number after each `field:` in the text.
fn fields(text: &str, field: &str) -> Vec<Vec<f64>> {
    let numbers = |rest: &str| {
        let list = rest.strip_prefix('[').map(|rest| rest.split(']').next());
        let list = list.unwrap_or(rest.split(' ').next()).unwrap();
        list.split_terminator(", ").map(|number| number.parse().unwrap()).collect()
    };
    text.split(&format!(" {field}: ")).skip(1).map(numbers).collect()
}

fn field(text: &str, name: &str) -> Vec<f64> {
    fields(text, name).into_iter().next().unwrap_or_default()
}

/// Asserts that the hint is complete and satisfies every constraint, and returns its objective.
pub fn hinted_objective(model: &str) -> f64 {
    let lines = |kind: &'static str| model.lines().filter(move |line| line.starts_with(kind));
    let hint = lines("solution_hint").next().unwrap();
    let values = field(hint, "values");
    assert_eq!(values.len(), lines("variables").count());
    assert!(field(hint, "vars").into_iter().eq((0..values.len()).map(|index| index as f64)));
    let within = |line: &str, value: f64| {
        let domain = field(line, "domain");
        domain[0] <= value && value <= domain[1]
    };
    for (line, &value) in lines("variables").zip(&values) {
        assert!(within(line, value), "{value} in {line}");
    }

    let holds = |&literal: &f64| {
        let negated = literal < 0.0;
        values[if negated { -literal - 1.0 } else { literal } as usize] == f64::from(!negated)
    };
    let sums = |line: &str| -> Vec<f64> {
        let offsets = fields(line, "offset").into_iter().chain(std::iter::repeat(vec![0.0]));
        let parts = fields(line, "vars").into_iter().zip(fields(line, "coeffs")).zip(offsets);
        let term = |(var, coeff): (f64, f64)| values[var as usize] * coeff;
        parts.map(|((v, c), at)| at[0] + v.into_iter().zip(c).map(term).sum::<f64>()).collect()
    };
    let constraints: Vec<_> = lines("constraints").collect();
    for line in &constraints {
        let (is, sum) = (|kind| line.contains(&format!(" {kind} {{")), sums(line));
        let satisfied = if is("linear") {
            !field(line, "enforcement_literal").iter().all(holds) || within(line, sum[0])
        } else if is("lin_max") {
            sum[0] == sum[1].max(0.0)
        } else if is("interval") {
            sum[1] - sum[0] == fields(line, "offset")[2][0]
        } else if is("no_overlap") {
            let indices = field(line, "intervals");
            let mut spans: Vec<_> =
                indices.iter().map(|&i| sums(constraints[i as usize])).collect();
            spans.sort_by(|a, b| a[0].total_cmp(&b[0]));
            spans.windows(2).all(|pair| pair[0][1] <= pair[1][0])
        } else {
            let arcs = field(line, "tails").into_iter().zip(field(line, "heads"));
            let stops = arcs.clone().fold(0.0, |most, (tail, _)| tail.max(most)) as usize + 1;
            let chosen = arcs.zip(field(line, "literals")).filter(|(_, literal)| holds(literal));
            is("circuit") && is_tour(&chosen.map(|(arc, _)| arc).collect::<Vec<_>>(), stops)
        };
        assert!(satisfied, "{line}");
    }
    let objective = lines("objective").chain(lines("floating_point_objective")).next().unwrap();
    sums(objective)[0] * field(objective, "scaling_factor").first().unwrap_or(&1.0)
}

fn is_tour(arcs: &[(f64, f64)], stops: usize) -> bool {
    let next = |&stop: &f64| arcs.iter().find(|arc| arc.0 == stop).map(|arc| arc.1);
    let mut walk = std::iter::successors(next(&0.0), next).take(stops);
    arcs.len() == stops && walk.position(|stop| stop == 0.0) == Some(stops - 1)
}
