//! What a Portuguese template says of each table, column and setting.

use crate::scenario::Band;

/// By `table:column`, `table:` or a setting's name. One without a band stands for all three.
#[rustfmt::skip]
const HELPS: &[(&str, &str)] = &[
    ("settings:", "Um parâmetro por linha. Um valor em branco mantém o padrão"),
    ("settings:setting", "O nome do parâmetro"),
    ("settings:value", "O seu valor"),
    ("settings:help", "O que ele significa. Não é lido"),
    ("format", "2, ou 1 para derivar janelas dos tanques. O padrão é 1"),
    ("name", "Um título"),
    ("start", "A data e a hora da hora 0. Com ela, qualquer instante pode ser uma data"),
    ("horizon_hours", "Os estoques contam até esta hora. O padrão é 720"),
    ("step_minutes", "A grade de tempo. O padrão é 1"),
    ("now", "Quando valem os estoques e o conteúdo dos dutos. O padrão é a hora 0"),
    ("lowest_rate_share", "A menor vazão de um bombeio, como fração da maior. O padrão é 0,5"),
    ("decimal_mark", "ponto ou vírgula. Só é preciso se um texto como 1.500 tiver duas leituras"),
    ("date_order", "dia_primeiro ou mês_primeiro, para textos como 03/04/2027"),
    ("weights.stock", "1.000 m³ fora da faixa por uma hora. Padrão: capacidade 100, minmax 10, meta 1"),
    ("weights.origin", "Uma hora fora da janela de envio. Padrão: capacidade 100, minmax 10, meta 1"),
    ("weights.destination", "Uma hora fora da janela de recebimento. Padrão: 100, 10 e 1"),
    ("weights.dynamic", "Uma hora fora de uma janela dinâmica. Padrão: 1000, 100 e 10"),
    ("weights.reversal", "Uma reversão. O padrão é 100"),
    ("weights.seal", "Um selo. O padrão é 100"),
    ("weights.filler", "1.000 m³ de enchimento bombeados. O padrão é 1000"),
    ("weights.stop", "Uma interrupção no bombeio de uma batelada. O padrão é 10"),
    ("nodes:", "Refinarias, portos, terminais e clientes"),
    ("nodes:id", "O nome do nó"),
    ("nodes:kind", "Texto livre, como refinaria"),
    ("nodes:pumps", "Quantos bombeios podem partir dele ao mesmo tempo. Sem limite, se em branco"),
    ("products:", "O que as bateladas contêm"),
    ("products:id", "O nome do produto"),
    ("products:color", "A sua cor no relatório, como #1b9e77"),
    ("products:lot_low", "A menor batelada que a alocação pode criar"),
    ("products:lot_high", "A maior batelada que a alocação pode criar"),
    ("ducts:", "Os dutos entre os nós"),
    ("ducts:id", "O nome do duto"),
    ("ducts:from", "O nó na sua entrada"),
    ("ducts:to", "O nó na sua saída"),
    ("ducts:volume", "O volume que cabe nele"),
    ("ducts:rate", "A sua vazão máxima"),
    ("ducts:reversible", "Se também opera no sentido inverso. O padrão é não"),
    ("ducts:reverse_rate", "A vazão máxima no sentido inverso. O padrão é a mesma"),
    ("ducts:reversal_hours", "O tempo de uma reversão. O padrão é 0"),
    ("ducts:seal_volume", "O selo entre produtos incompatíveis. O padrão é 0"),
    ("ducts:reverse_seal_volume", "O selo no sentido inverso. O padrão é o mesmo"),
    ("ducts:products", "O que ele pode transportar. Todos os produtos, se em branco"),
    ("ducts:last_inlet", "O nó pelo qual entrou o seu último fluxo"),
    ("ducts:last_product", "O produto da sua última batelada"),
    ("ducts:last_fed", "Quando entrou a cauda dessa batelada. O padrão é agora"),
    ("ducts:last_until", "Quando terminou o seu último fluxo. O padrão é agora"),
    ("batches:", "O que deve ser sequenciado, e o que já está nos dutos"),
    ("batches:id", "O nome da batelada"),
    ("batches:product", "O que ela contém"),
    ("batches:volume", "O seu volume. Se já está no duto, o que falta entregar"),
    ("batches:origin", "O nó em que a rota começa"),
    ("batches:route", "Os dutos por que ela passa, em ordem"),
    ("batches:rate", "O padrão é a vazão máxima do primeiro duto"),
    ("batches:head", "Se já está no duto, o volume entre a primeira entrada e a sua frente"),
    ("batches:pinned", "Um início que ela deve manter"),
    ("batches:send_available", "O bombeio não deve começar antes disto"),
    ("batches:send_critical", "O bombeio deve terminar até isto"),
    ("batches:receive_available", "Ela não deve chegar antes disto"),
    ("batches:receive_critical", "Ela deve estar entregue até isto"),
    ("batches:early_weight", "Multiplica o custo das horas de adiantamento. O padrão é 1"),
    ("batches:late_weight", "Multiplica o custo das horas de atraso. O padrão é 1"),
    ("batches:filler", "Se já está no duto, e foi bombeada só para empurrar ou selar"),
    ("incompatible:", "Pares de produtos que precisam de um selo entre eles"),
    ("incompatible:product_1", "Um produto"),
    ("incompatible:product_2", "O outro"),
    ("incompatible:seal", "O produto que vai entre os dois"),
    ("incompatible:ducts", "Onde isto vale. Em todos os dutos, se em branco"),
    ("changeovers:", "Tempo a mais num duto quando um produto segue outro"),
    ("changeovers:duct", "O duto"),
    ("changeovers:from", "O produto anterior"),
    ("changeovers:to", "O produto seguinte"),
    ("changeovers:hours", "O tempo a mais"),
    ("surges:", "Bateladas que terminam num tanque, do qual outra segue"),
    ("surges:first", "A batelada que enche o tanque"),
    ("surges:second", "A batelada que sai dele"),
    ("surges:hold_hours", "A segunda começa este tempo depois da entrega da primeira"),
    ("dynamic_windows:", "Uma janela por linha. As bateladas as ocupam na ordem de chegada"),
    ("dynamic_windows:node", "Onde as bateladas terminam"),
    ("dynamic_windows:product", "O que elas contêm"),
    ("dynamic_windows:slot", "1 para a primeira a chegar. O padrão é a ordem das linhas"),
    ("dynamic_windows:available", "Ela não deve chegar antes disto"),
    ("dynamic_windows:critical", "Ela deve estar entregue até isto"),
    ("rules:", "Ordens obrigatórias e proibidas"),
    ("rules:kind", "A primeira vem antes, logo antes, ou não logo antes da segunda"),
    ("rules:first", "A batelada anterior"),
    ("rules:second", "A batelada posterior"),
    ("rules:duct", "O padrão é todo duto que as duas usam"),
    ("outages:", "Períodos em que um duto não pode operar"),
    ("outages:duct", "O duto"),
    ("outages:from", "Quando ele para"),
    ("outages:to", "Quando ele volta. No horizonte, se em branco"),
    ("tanks:", "Uma linha para todos os tanques de um produto num nó"),
    ("tanks:node", "Onde o tanque fica"),
    ("tanks:product", "O que ele contém"),
    ("tanks:stock", "O seu estoque agora, que por padrão é a hora 0"),
    ("tanks:capacity_low", "Abaixo disto ele seca"),
    ("tanks:capacity_high", "Acima disto ele transborda"),
    ("tanks:minmax_low", "O mínimo operacional"),
    ("tanks:minmax_high", "O máximo operacional"),
    ("tanks:target_low", "O menor estoque desejado"),
    ("tanks:target_high", "O maior estoque desejado"),
    ("flows:", "A produção e a demanda dos tanques, fora as bateladas"),
    ("flows:node", "O nó do tanque"),
    ("flows:product", "O produto do tanque"),
    ("flows:from", "Quando o fluxo começa. Na hora 0, se em branco"),
    ("flows:to", "Quando ele termina. No horizonte, se em branco"),
    ("flows:rate", "Positiva para produção ou descarga de navio, negativa para demanda"),
    ("pauses:", "Períodos em que nada é bombeado de um nó, como o horário de ponta"),
    ("pauses:node", "O nó"),
    ("pauses:from", "Quando a primeira pausa começa"),
    ("pauses:to", "Quando ela termina"),
    ("pauses:every_hours", "Ela se repete neste intervalo: 24 para todos os dias"),
];

/// With no `table`, for a setting.
pub(super) fn of(table: &str, column: &str) -> Option<&'static str> {
    let find = |column: &str| {
        let names = |entry: &str| entry.split_once(':').unwrap_or(("", entry)) == (table, column);
        HELPS.iter().find(|(entry, _)| names(entry)).map(|&(_, help)| help)
    };
    find(column).or_else(|| {
        let is_band = |word: &&str| Band::ALL.iter().any(|band| band.name() == *word);
        let joint = if table.is_empty() { "." } else { "_" };
        find(&column.split(joint).filter(|word| !is_band(word)).collect::<Vec<_>>().join(joint))
    })
}

#[cfg(test)]
mod tests {
    use super::super::columns::TABLES;
    use super::super::settings::SETTINGS;
    use super::*;
    use crate::formats::tables::Heading;
    use crate::scenario::vocabulary::in_portuguese;

    #[test]
    fn each_name_has_its_help_and_a_translation_that_leads_back_to_it() {
        let tables = TABLES.map(|spec| (spec.name, spec.columns));
        for (table, columns) in tables.into_iter().chain([("", &SETTINGS[..])]) {
            for (index, column) in columns.iter().enumerate() {
                let name = in_portuguese(table, column.name);
                assert!(name != column.name || name == "volume", "{table}: {name}");
                assert_eq!(Heading::read(table, columns, &name).unwrap().index, index, "{name}");
                assert!(of(table, column.name).is_some(), "{table}: {name}");
            }
        }
        assert!(TABLES.iter().all(|spec| of(spec.name, "").is_some()));
    }
}
