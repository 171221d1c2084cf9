// Puts the page together.

showHeading();
showControls();
showTimeline();
showPipes();
showCard();
showOrders();
if (score.halted_at == null) {
  if (data.alerts.length) showAlerts();
  showFigures();
  if (comparison) showComparison();
  if (data.tanks.length) showTanks();
  showOutcome();
  showCosts();
} else byId("outcome").remove();
