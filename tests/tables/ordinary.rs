//! What people type gives the right value, or one message that names the slip.

use ductseq::{Moment, Plan, Problem};
use serde_json::json;

use crate::common::Folder;
use crate::depot::{assert_says, clean, depot, edited, rewritten};

fn objective(problem: &Problem) -> f64 {
    problem.score(&Plan::new([("B1", 40.0), ("SEP2", 60.0)])).unwrap().objective
}

/// B1 is delivered at hour 49, 19 h late in two bands, and SEP2 at hour 65, 17 h late in one.
const OBJECTIVE: f64 = 19.0 * 11.0 + 17.0;

#[test]
fn offsets_from_utc_count() {
    for deadline in ["2027-05-11T09:00:00Z", "11/05/2027 11:00 +02:00", "2027-05-11 06:00"] {
        let folder = edited("batches", "2027-05-11 06:00", deadline);
        folder.replace("in/settings.csv", "00:00\n", "00:00-03:00\ndate_order,day-first\n");
        let problem = folder.warns("in", &[]);
        assert_eq!(objective(&problem), OBJECTIVE, "{deadline}");
        for copy in ["a.json", "a.ron", "a.xlsx", "a"] {
            problem.scenario().save(folder.path(copy)).unwrap();
            assert_eq!(objective(&folder.warns(copy, &[])), OBJECTIVE, "{deadline} in {copy}");
        }
        folder.write("plan.csv", "batch,start\nB1,2027-05-11T19:00Z\nSEP2,60\n");
        let plan = problem.load_plan(folder.path("plan.csv")).unwrap();
        assert_eq!(problem.score(&plan).unwrap().objective, OBJECTIVE);
    }
    edited("batches", "06:00", "09:00Z").warns("in", &["is not used, since `start` has none"]);
}

#[test]
fn a_span_of_one_date_is_offered_its_whole_day() {
    let whole_day = "for the whole day, set `to` to 2027-05-13 00:00";
    edited("outages", "72,96", "2027-05-12,2027-05-12").fails("in", &[whole_day]);
    edited("flows", "0,96", "2027-05-12,2027-05-12").fails("in", &[whole_day]);
    rewritten("pauses", "node,from,to\nMauá,2027-05-12,2027-05-12").fails("in", &[whole_day]);
    edited("outages", "72,96", "72,72").warns("in", &["has no effect"]);

    let window = edited("batches", "minmax_critical", "target_available");
    window.replace("in/batches.csv", "11 06:00,2027-05-11 06:00", "11,2027-05-11");
    window.warns("in", &["for the whole day, set `critical` to 2027-05-12 00:00"]);
    let weeks = "2027-05-10,2027-05-11,-50\nSuzano,diesel,2027-05-12,2027-05-14";
    edited("flows", "0,96", weeks).warns("in", &["a day before the next"]);
}

#[test]
fn a_date_far_from_the_period_is_warned_of() {
    let meant = "did you mean 2027-05-11 06:00?";
    edited("batches", "2027-05-11", "2028-05-11").warns("in", &[meant]);
    edited("batches", "2027-05-11", "2207-05-11").warns("in", &[meant]);
    edited("batches", "2027-05-11", "2099-12-31").warns("in", &[]);
    edited("batches", "2027-05-11", "2027-11-05").warns("in", &[meant]);
    edited("outages", "72", "2026-05-11 06:00").warns("in", &[meant, "no order"]);
    edited("flows", ",96", ",2028-05-11 06:00").warns("in", &[meant]);
    edited("flows", ",96", ",2027-12-31").warns("in", &[]);
    edited("settings", "2027", "2026").warns("in", &["after the horizon", "after the horizon"]);
}

#[test]
fn absent_demand_is_warned_of() {
    for nothing in ["", "\u{feff}", "\r\n", ",,,,\n"] {
        rewritten("flows", nothing).warns("in", &["the flows table is empty"]);
    }
    rewritten("outages", "").warns("in", &["the outages table is empty"]);
    let unread = depot();
    std::fs::rename(unread.path("in/outages.csv"), unread.path("in/outages.csv.txt")).unwrap();
    unread.warns("in", &["save this one as outages.csv"]);
    let folder = rewritten("flows", "node,product,from,to,rate\n");
    folder.warns("in", &["no tank has any demand"]);
    std::fs::remove_file(folder.path("in/flows.csv")).unwrap();
    folder.warns("in", &["no tank has any demand"]);
}

#[test]
fn a_flow_with_the_wrong_sign_is_warned_of() {
    edited("flows", "-50", "5").warns("in", &["check the sign"]);
    let ship = edited("flows", "-50", "-50\nSuzano,diesel,10,20,100");
    ship.warns("in", &[]);
    let refinery = edited("tanks", "6000", "6000\nCubatão,diesel,2500,0,9000");
    refinery.replace("in/flows.csv", "-50", "-50\nCubatão,diesel,0,96,-10");
    refinery.warns("in", &["only sends batches", "no order of the batches can supply"]);
}

#[test]
fn an_id_is_found_where_only_one_fits() {
    for table in ["ducts", "tanks", "flows"] {
        edited(table, "Suzano", "SUZANO")
            .is_depot("in", &["`SUZANO` is read as the node `Suzano`"]);
    }
    edited("batches", "Cubatão", "Cubata\u{303}o").is_depot("in", &[]);
    edited("batches", "Cubatão", "Cubatao").is_depot("in", &["is read as the node"]);
    edited("batches", "D1 > D2", "d1 > D2").is_depot("in", &["is read as the duct `D1`"]);
    edited("rules", "SEP2", "02-Sep").is_depot("in", &["is read as the batch `SEP2`"]);
    edited("outages", "D2", "Mauá > Suzano").is_depot("in", &["is read as the duct `D2`"]);

    edited("nodes", "Mauá", "Mauá\nMaua\u{301}").warns("in", &["looks like an earlier one"]);
    let two_fit = edited("products", "jet", "jet\nJET");
    two_fit.replace("in/batches.csv", "jet", "Jet");
    two_fit.fails("in", &["unknown product `Jet`"]);

    let (folder, mut scenario) = (Folder::new(), json!(clean()));
    scenario["tanks"][0]["product"] = json!("Diesel");
    folder.write("in.json", scenario.to_string());
    folder.is_depot("in.json", &["is read as the product `diesel`"]);
}

#[test]
fn a_plan_is_read_as_kindly_as_a_scenario() {
    let folder = depot();
    let problem = folder.warns("in", &[]);
    let json = |start| json!({"format": 2, "batches": [{"id": "b1", "start": start}, {"id": "SEP2", "start": 60}]});
    for (name, text, warnings) in [
        ("p.csv", "batch,start\nb1,40\n2-set,60".into(), &["batch `B1`", "batch `SEP2`"][..]),
        ("p.csv", "Batelada;Início (min)\nB1;2400\nSEP2;3600".into(), &[]),
        ("p.csv", "duct,batch,head_in\nD1,B1,40\nd2,B1,42\nD1,SEP2,60".into(), &["duct `D2`"]),
        ("p.json", json("2027-05-11 16:00").to_string(), &["batch `B1`"]),
    ] {
        folder.write(name, &text);
        let opened = problem.open_plan(folder.path(name), true).unwrap();
        assert_says(&opened.warnings, warnings);
        assert_eq!(problem.score(&opened.plan).unwrap().objective, OBJECTIVE, "{text}");
    }
    folder.write("p.csv", "batch,start\nB1,2028-05-11 16:00\nSEP2,60");
    let opened = problem.open_plan(folder.path("p.csv"), true).unwrap();
    assert_says(&opened.warnings, &["did you mean 2027-05-11 16:00?"]);
}

#[test]
fn actuals_are_read_as_kindly() {
    let folder = depot();
    folder.write("plan.csv", "batch,start\nB1,0\nSEP2,10");
    let roll = |actuals: &str| {
        folder.write("actuals.csv", actuals);
        let outputs = ["--out-scenario=new.json", "--out=plan.json"];
        let inputs = ["roll", "in", "plan.csv", "--to=4", "--actuals=actuals.csv"];
        folder.run(&[&inputs[..], &outputs].concat()).exits(0)
    };
    roll("Nó;Produto;Estoque (mil m³)\nSUZANO;diesel;2,5").says(&["read as the node `Suzano`"]);
    assert_eq!(folder.json("new.json")["tanks"][0]["stock"], 2500.0);
    roll("batch,start (min)\nB1,180");
    assert_eq!(folder.json("new.json")["batches"][0]["head"], 400.0);
    roll("node,product,stock\n").says(&["the actuals have no rows"]);
}

#[test]
fn a_minus_is_read_as_accounts_write_it() {
    for minus in ["(50)", "\" (50.00) \"", "50-", "−50", "(1200) m³/d"] {
        edited("flows", "-50", minus).is_depot("in", &[]);
    }
    edited("tanks", ",0,", ", -  ,").fails("in", &["write 0 for zero"]);
}

#[test]
fn an_absent_end_is_the_end_of_the_period() {
    let dry = |folder: Folder| {
        let problem = folder.warns("in", &[]);
        problem.score(&Plan::new([("B1", 100.0), ("SEP2", 110.0)])).unwrap().outside
    };
    for flows in [edited("flows", ",96", ","), edited("flows", "0,96", ","), depot()] {
        assert_eq!(dry(flows), 96.0 * 50.0 - 3000.0);
    }
    assert_eq!(dry(rewritten("flows", "node,product,rate\nSuzano,diesel,-50")), 1800.0);
    edited("outages", ",96", ",").is_depot("in", &["lasts to the horizon"]);
    edited("flows", "96,-50", ",-20\nSuzano,diesel,48,,-30").warns("in", &["which add up"]);
}

#[test]
fn a_named_unit_is_converted_and_an_unknown_one_refused() {
    let flows = |header: &str, row: &str| {
        rewritten("flows", &format!("node,product,{header}\nSuzano,diesel,{row}"))
    };
    for (header, row) in [
        ("from,to,rate (m³/d)", "0,96,-1200"),
        ("from,to (days),Vazão [m3/dia]", "0,4,-1200"),
        ("from,to_minutes,rate_m3_per_day", "0,5760,-1200"),
        ("from,to,rate", "0,4 dias,-1200 m³/dia"),
        ("from,to,rate\n,,h,d,m³/d", "0,4,-1200"),
    ] {
        flows(header, row).is_depot("in", &[]);
    }
    edited("settings", "horizon_hours,96", "horizon (days),4").is_depot("in", &[]);
    let stray = "`m³/dia` stands here, but `rate` is read in m³/h";
    edited("flows", "node", "Demanda (m³/dia)\nnode").warns("in", &[stray]);
    flows("rate,unit", "-50,m³/dia").warns("in", &["`unit` is not read", stray]);
    let barrels = flows("from,to,rate (bbl/d)", "0,96,-2400").warns("in", &[]);
    assert!((barrels.scenario().tanks[0].flows[0].rate + 15.898_729_492_8).abs() < 1e-9);
    for unit in ["rate (t/d)", "rate (m³)", "rate m³/mês", "rate (m³/shift)"] {
        flows(&format!("from,to,{unit}"), "0,96,-50").fails("in", &["is not a known unit"]);
    }
}

#[test]
fn a_route_may_list_nodes() {
    for route in ["Cubatão > Mauá > Suzano", "Mauá → Suzano", "Cubatão-Mauá-Suzano", "D1 - D2"]
    {
        edited("batches", "D1 > D2", route).is_depot("in", &[]);
    }
    edited("batches", "D1 > D2", "Cubatão > Suzano").fails("in", &["no duct leads from"]);
    let parallel = edited("batches", "D1 > D2", "Cubatão > Mauá > Suzano");
    parallel.replace("in/ducts.csv", "D2,", "D3,Mauá,Suzano,1,400\nD2,");
    parallel.fails("in", &["choosing D3 or D2"]);
}

#[test]
fn a_slip_is_reported_once_where_it_is() {
    for (table, old, new) in [
        ("tanks", "Suzano", "Susano"),
        ("tanks", "diesel", "disel"),
        ("tanks", "3000", "full"),
        ("tanks", "stock", "stok_x"),
        ("flows", "Suzano,diesel,0,96,-50", "Susano,diesel,0,9,-5\nSusano,diesel,9,96,-5"),
        ("ducts", "D1,Cubatão", "D1,Cubtão"),
        ("ducts", "800", "-800"),
        ("batches", "2400,Cubatão", "2400,Cubtão"),
        ("batches", "D1 > D2", "D1 > D7"),
        ("batches", "D1 > D2", "Cubatão > Mauá > Susano"),
        ("batches", "Cubatão,D1 > D2", "Cubtão,Cubatão > Mauá > Suzano"),
        ("settings", "2027-05-10 00:00", "soon"),
    ] {
        let error = Problem::load(edited(table, old, new).path("in")).unwrap_err();
        let errors = error.diagnostics().iter().filter(|it| it.is_error()).cloned();
        assert_says(&errors.collect::<Vec<_>>(), &[&format!("{table}.csv")]);
    }
    edited("nodes", "Suzano", "Susano").fails("in", &["did you mean `Susano`?"]);
}

#[test]
fn a_flag_takes_a_date_with_its_day_first() {
    let typed = |text| Moment::parse_typed(text).unwrap().to_string();
    assert_eq!(
        ["04/03/2027 10h30", "3 days", "96.5"].map(typed),
        ["2027-03-04 10:30", "72", "96.5"]
    );
}
