//! The search's own rules and prices, against the checker's.

use rand::SeedableRng;

use super::*;
use crate::allocation::window::Window;
use crate::allocation::{Names, Network, Physics, lots, scenario_with};
use crate::check::assess;
use crate::formats::Example;
use crate::problem::Problem;
use crate::scenario::{Changeover, HARM, Outage};

/// The built-in network, with an outage and a changeover.
fn problem() -> Problem {
    let mut scenario = Example::Network.scenario();
    scenario.outages.push(Outage::new("D5", 100.0.into(), 160.0.into()));
    scenario.changeovers.push(Changeover::new("D1", "diesel", "jet", 5.0));
    Problem::new(scenario).unwrap()
}

#[test]
fn any_moves_keep_the_lots_valid_and_their_price_true() {
    let problem = problem();
    let network = Network::new(&problem, Physics::Plan).unwrap();
    let given = lots::given(&problem, &network, &SolveOptions::default()).unwrap();
    let (setting, [loose, _]) = Setting::new(&network, Window::all(&network)[0], &given);
    let (mut board, mut rng) = (Board::new(&setting, &loose), Rng::seed_from_u64(1));
    for _ in 0..10 {
        for _ in 0..500 {
            let made = Mover { board: &mut board, rng: &mut rng, outside_price: 1.0 }.try_one();
            let is_kept = made.map(|()| board.price()).is_some() && rng.random();
            if is_kept { board.keep() } else { board.undo() }
        }
        let mut lots: Vec<_> = board.loose_lots().collect();
        let fresh = Board::new(&setting, &lots).standing;
        assert!((fresh.cost - board.standing.cost).abs() < 1e-6 * fresh.cost);

        lots.sort_by_key(|lot| lot.way);
        let mut names = Names::after(problem.scenario());
        let new = lots[given.len()..].iter();
        let new = new.map(|lot| network.batch(&names.next_id(), lot.way, lot.volume));
        let full = Problem::new(scenario_with(problem.scenario(), new)).unwrap();
        let score = assess(&full.checked, &lots.iter().map(|lot| lot.start).collect()).score;
        assert_eq!(score.broken, Vec::<String>::new());
        let weighed = score.outside - 1e-3..score.outside * (1.0 + HARM) + 1e-3;
        assert!(weighed.contains(&board.standing.outside));
        let own: f64 = lots[given.len()..].iter().map(|lot| setting.cost_of(lot)).sum();
        assert!((board.standing.cost - own - score.objective).abs() < 1e-3 * score.objective);
    }
    assert!(board.loose_lots().count() > given.len() + 10);
}
