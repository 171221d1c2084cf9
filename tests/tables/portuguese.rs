//! Every name has its Portuguese, which reads back.

use ductseq::Language;

use crate::common::Folder;
use crate::format_2::every_field;

#[test]
fn tables_may_be_typed_in_portuguese() {
    let folder = Folder::new();
    for (name, text) in [
        ("Parâmetros", "Parâmetro;Valor\nFormato;2\nInício;2027-05-10 00:00\nHorizonte (dias);4"),
        ("No\u{301}s", "Nome\nCubatão\nMauá\nSuzano"),
        ("PRODUTOS", "Produto\ndiesel\njet"),
        (
            "Dutos",
            "Duto;De;Para;Volume (m³);Vazão máxima\nD1;Cubatão;Mauá;800;400\nD2;Mauá;Suzano;400;400",
        ),
        (
            "Lotes",
            "Lote;Produto;Volume;Origem;Rota;TRC MinMax;Prazo de entrega (meta)\n\
             B1;diesel;2400;Cubatão;D1 > D2;11 de maio de 2027 6h;11/mai/27 06:00\n\
             SEP2;jet;1200;Cubatão;D1;;48",
        ),
        ("Regras", "Tipo;Primeira;Segunda;Duto\nAntes de;B1;SEP2;D1"),
        ("Manutenções", "Duto;Início;Término\nD2;72;96"),
        (
            "Tanques",
            "Nó;Produto;Estoque inicial;Capacidade mínima;cap_max\nSuzano;diesel;3000;0;6000",
        ),
        ("Fluxos", "Local;Produto;De;Até;Vazão (m³/dia)\nSuzano;diesel;0;96;-1.200,0"),
    ] {
        folder.write(&format!("in/{name}.csv"), text);
    }
    folder.is_depot("in", &[]);
}

#[test]
fn a_template_has_no_english_name_and_reads_back() {
    let (folder, scenario) = (Folder::new(), every_field());
    for name in ["pt.xlsx", "pt"] {
        scenario.save_in(folder.path(name), Language::Portuguese).unwrap();
        assert_eq!(*folder.warns(name, &[]).scenario(), scenario);
    }
    scenario.save(folder.path("en")).unwrap();
    let [english, portuguese] = ["en", "pt"].map(|name| words_of_names(&folder, name));
    let shared: Vec<_> = english.intersection(&portuguese).collect();
    assert_eq!(shared, ["1", "2", "decimal", "minmax", "volume"]);
}

/// The words in the names of a folder's tables, columns and settings.
fn words_of_names(folder: &Folder, name: &str) -> std::collections::BTreeSet<String> {
    let mut names = String::new();
    for file in std::fs::read_dir(folder.path(name)).unwrap().map(|file| file.unwrap().path()) {
        let table = file.file_stem().unwrap().to_str().unwrap();
        let text = std::fs::read_to_string(&file).unwrap();
        names += &format!(" {table} {}", text.lines().next().unwrap());
        if ["settings", "configurações"].contains(&table) {
            names.extend(
                text.lines().flat_map(|line| [" ", line.split([',', ';']).next().unwrap()]),
            );
        }
    }
    let words = names.split(|letter: char| !letter.is_alphanumeric());
    words.filter(|word| !word.is_empty()).map(String::from).collect()
}

#[test]
fn the_example_command_writes_one() {
    let folder = Folder::new();
    folder.run(&["example", "tanks", "--language", "pt", "--out", "modelo"]).exits(0);
    assert!(folder.read("modelo/tanques.csv").contains("nó;produto;estoque;"));
    assert_eq!(*folder.warns("modelo", &[]).scenario(), ductseq::Example::Tanks.scenario());
    folder.run(&["example", "tanks", "--language", "pt"]).exits(2).says(&["--out modelo.xlsx"]);
}
